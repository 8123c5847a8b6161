const MAX_QUOTE_LENGTH = 120;

/** A user's value inside a message, truncated so that a huge value cannot make the response huge. */
export function quoted(value: string): string {
  return `"${value.length > MAX_QUOTE_LENGTH ? `${value.slice(0, MAX_QUOTE_LENGTH).toWellFormed()}…` : value}"`;
}

export function pluralise(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function firstFew(items: readonly (string | number)[], shown = 5): string {
  const rest = items.length - shown;
  return items.slice(0, shown).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '');
}

export function formatMegabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20).toLocaleString('en')} MB`;
}
