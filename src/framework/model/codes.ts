/** What a code is matched by. The guard works out the same for codes written directly in Cypher. */
export function keyOf(code: string): string {
  return code.trim().normalize('NFC').toLowerCase();
}

/** Sorts as people expect, `C2` before `C10`: each number is preceded by how many digits it has. */
export function sortKeyOf(code: string): string {
  const key = keyOf(code);
  const natural = key.replace(
    /0*(\d+)/g,
    (_, digits: string) => String(digits.length).padStart(3, '0') + digits,
  );
  // The key itself settles `07` against `7`.
  return `${natural} ${key}`;
}
