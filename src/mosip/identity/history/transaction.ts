/** One entry of a person's history, with MOSIP's field names. */
export interface HistoryEntry {
  transactionID: string;
  requestdatetime: string;
  authtypeCode: string;
  statusCode: 'Y' | 'F';
  statusComment: string;
  referenceIdType: string;
  entityName: string;
}

export interface AuthTransaction {
  /** Starts with the person's `ref` and then the time, so that it also serves as the sort key. */
  id: string;
  expiresAt: string;
  entry: HistoryEntry;
}
