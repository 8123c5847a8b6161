const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** An ISO 8601 date, with or without a time, as an instant in UTC. Without a zone it is taken to be in UTC. */
export function parseDate(text: string): string | undefined {
  const [, day, time = '00:00', zone = 'Z'] = ISO.exec(text) ?? [];
  // Date would roll 30 February over into March.
  if (!day || !isoOf(`${day}T00:00Z`)?.startsWith(day)) return undefined;
  return isoOf(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone.toUpperCase()}`);
}

function isoOf(text: string): string | undefined {
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}
