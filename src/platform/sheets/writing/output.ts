export interface OutputSheet {
  name: string;
  header: string[];
  rows: string[][];
  /** Picks the rows to show in bold. */
  isHeading?: (row: string[]) => boolean;
  /** For some columns, the values that a drop-down offers. */
  choices?: Record<string, readonly string[]>;
}
