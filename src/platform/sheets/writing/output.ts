export interface OutputSheet {
  name: string;
  header: string[];
  rows: string[][];
  /** For some columns, the values that a drop-down offers. */
  choices?: Record<string, readonly string[]>;
}
