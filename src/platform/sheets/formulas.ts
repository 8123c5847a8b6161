/** What a spreadsheet would run as a formula, or what looks as if it had been guarded against that. */
const RISKY = /^'*[=+\-@\t\r]/;

/** For CSV, which has no other way to say that a cell is text. */
export function guardFormula(text: string): string {
  return RISKY.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and also `="0123"`, by which people keep Excel from dropping zeros. */
export function unguardFormula(text: string): string {
  if (text.startsWith("'") && RISKY.test(text)) return text.slice(1);
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
