export interface OutputSheet {
  name: string;
  header: string[];
  rows: string[][];
  /** Picks the rows to show in bold. */
  isHeading?: (row: string[]) => boolean;
  /** Makes the cells beyond the headings narrow, stores their digits as numbers, and colours them by their text. */
  heatMap?: { headingRows: number; headingColumns: number; fills: Partial<Record<string, string>> };
  /** For some columns, the values that a drop-down offers. */
  choices?: Record<string, readonly string[]>;
}
