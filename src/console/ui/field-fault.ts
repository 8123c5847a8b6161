/** MOSIP's routes word a fault as `field: reason`. This finds its place among a form's fields. */
export function faultIn(error: Error | null, fields: readonly { name: string }[]) {
  const [, field, reason = ''] = /^(\w+): (.*)$/s.exec(error?.message ?? '') ?? [];
  const isPlaced = fields.some(({ name }) => name === field);
  return {
    faultAt: (name: string) =>
      name === field ? reason.charAt(0).toUpperCase() + reason.slice(1) : undefined,
    otherError: isPlaced ? null : error,
  };
}
