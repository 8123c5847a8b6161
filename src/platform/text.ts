/** Spaces, zero-width ones, and the marks of direction that pasted text brings along. */
const INVISIBLE = /[\s\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069]/;
const JOINER = /\u200C|\u200D/;

/**
 * Text as Cadre stores it: in NFC, with `\n` for line ends, and without what is invisible around it.
 * A joiner inside a word, or after its last sign, is part of Indic spelling and stays.
 */
export function normaliseText(raw: string): string {
  const text = raw.replaceAll('\0', '');
  const isPadding = (index: number) =>
    INVISIBLE.test(text.charAt(index)) ||
    (JOINER.test(text.charAt(index)) && !/\p{M}/u.test(text.charAt(index - 1)));
  let start = 0;
  let end = text.length;
  while (start < end && isPadding(start)) start += 1;
  while (end > start && isPadding(end - 1)) end -= 1;
  return text.slice(start, end).replace(/\r\n?/g, '\n').normalize('NFC');
}
