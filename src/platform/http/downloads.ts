const MEDIA_TYPES = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv; charset=utf-8',
  graphml: 'application/graphml+xml; charset=utf-8',
  json: 'application/json; charset=utf-8',
};

/** A reply that a browser saves as a file. `name` goes into a header unescaped, so it must not come from a user. */
export function download<Content>(
  name: string,
  format: keyof typeof MEDIA_TYPES,
  result: Content,
  headers = {},
) {
  const disposition = `attachment; filename="${name}.${format}"`;
  return {
    result,
    headers: { ...headers, 'Content-Type': MEDIA_TYPES[format], 'Content-Disposition': disposition },
  };
}
