/** About how many characters a value has as JSON. It stops counting once that is past `max`. */
export function jsonLength(value: unknown, max = Infinity): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || value === null) return 5;
  let length = 3;
  if (Array.isArray(value)) {
    for (const item of value) if ((length += jsonLength(item, max - length)) > max) break;
    return length;
  }
  for (const key in value) {
    length += key.length + 3 + jsonLength((value as Record<string, unknown>)[key], max - length);
    if (length > max) break;
  }
  return length;
}

/** An upper estimate of the heap that parsing some JSON takes. `{},` is three characters, and takes twenty times that. */
export function parsedBytes(json: string): number {
  let bytes = 2 * json.length;
  let inString = false;
  for (let index = 0; index < json.length; index += 1) {
    const character = json[index];
    if (inString && character === '\\') index += 1;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{' || character === '[' || character === ':') bytes += 56;
    else if (character === ',') bytes += 16;
  }
  return bytes;
}
