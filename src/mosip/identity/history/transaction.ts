/** As MOSIP's history gives it. */
export interface Entry {
  transactionID: string;
  requestdatetime: string;
  authtypeCode: string;
  statusCode: 'Y' | 'F';
  statusComment: string;
  referenceIdType: string;
  entityName: string;
}

export interface Transaction {
  /** The person's `ref`, and then the time. */
  id: string;
  expiresAt: string;
  entry: Entry;
}
