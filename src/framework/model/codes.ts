/** The normalised form by which codes are matched. The guard computes the same key for codes written in Cypher. */
export function keyOf(code: string): string {
  return code.trim().normalize('NFC').toLowerCase();
}

/** A key for natural order, `C2` before `C10`. Each number in the code is prefixed with its count of digits. */
export function sortKeyOf(code: string): string {
  const key = keyOf(code);
  const natural = key.replace(
    /0*(\d+)/g,
    (_, digits: string) => String(digits.length).padStart(3, '0') + digits,
  );
  // The plain key is appended to break the tie between codes such as `07` and `7`.
  return `${natural} ${key}`;
}
