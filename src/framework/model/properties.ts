/**
 * A variant's additional properties. The guard cannot parse JSON, so a direct edit may have stored any text there. Text
 * that is not a JSON object is read as null, so that one bad value does not fail a whole page of results.
 */
export function parseProperties(json: string | null | undefined): Record<string, unknown> | null {
  try {
    return json?.trimStart().startsWith('{') ? (JSON.parse(json) as Record<string, unknown>) : null;
  } catch {
    return null;
  }
}
