/** About how many characters a value has as JSON. It stops counting once that is past `most`. */
export function jsonLength(value: unknown, most = Infinity): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || value === null) return 5;
  let length = 3;
  if (Array.isArray(value)) {
    for (const item of value) if ((length += jsonLength(item, most - length)) > most) break;
    return length;
  }
  for (const key in value) {
    length += key.length + 3 + jsonLength((value as Record<string, unknown>)[key], most - length);
    if (length > most) break;
  }
  return length;
}

/** About the most heap that parsing some JSON takes. `{},` is three characters, and takes twenty times that. */
export function parsedBytes(json: string): number {
  let [bytes, inString] = [2 * json.length, false];
  for (let at = 0; at < json.length; at += 1) {
    const character = json[at];
    if (inString && character === '\\') at += 1;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{' || character === '[' || character === ':') bytes += 56;
    else if (character === ',') bytes += 16;
  }
  return bytes;
}
