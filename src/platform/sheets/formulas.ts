/**
 * Matches text that a spreadsheet would run as a formula. Leading apostrophes are allowed, so that text which already
 * looks escaped is escaped again and survives a round trip.
 */
const FORMULA_START = /^'*[=+\-@\t\r]/;

/** Prefixes an apostrophe to prevent formula injection. CSV has no other way to mark a cell as text. */
export function escapeFormula(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** Reverses `escapeFormula`. It also unwraps `="0123"`, which people write to stop Excel dropping leading zeros. */
export function unescapeFormula(text: string): string {
  if (text.startsWith("'") && FORMULA_START.test(text)) return text.slice(1);
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
