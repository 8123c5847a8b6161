// Recognises what spreadsheet programs and wrong encodings do to text.
import iconv from 'iconv-lite';

/** The error values of Excel, Google Sheets and LibreOffice, in the languages that they translate them to. */
const ERROR_VALUES = new Set(
  [
    '#N/A #REF! #NAME? #VALUE! #DIV/0! #NULL! #NUM! #SPILL! #CALC! #FIELD! #BLOCKED! #CONNECT! #BUSY! #ERROR!',
    '#UNKNOWN! #GETTING_DATA #NV #BEZUG! #WERT! #ZAHL! #ÜBERLAUF! #NOM? #VALEUR! #NOMBRE! #NUL! #N/D #¡REF!',
    '#¿NOMBRE? #¡VALOR! #¡DIV/0! #¡NULO! #¡NUM! #NOME? #VALOR! #NULO! #NÚM! #RIF! #VALORE! #NULLO! #N/B #VERW!',
    '#NAAM? #WAARDE! #DEEL/0! #GETAL! #LEEG! #Н/Д #ССЫЛКА! #ИМЯ? #ЗНАЧ! #ДЕЛ/0! #ЧИСЛО! #ПУСТО! #N/D! #ADR! #NAZWA?',
    '#ARG! #DZIEL/0! #LICZBA! #YOK #BAŞV! #AD? #DEĞER! #SAYI/0! #SAYI! #BOŞ! #SAKNAS! #REFERENS! #NAMN? #VÄRDEFEL!',
    '#DIVISION/0! #I/T #REFERENCE! #NAVN? #VÆRDI! #VERDI! #PUUTTUU! #VIITTAUS! #NIMI? #ARVO! #JAKO/0! #HIÁNYZIK',
    '#HIV! #NÉV? #ÉRTÉK! #ZÉRÓOSZTÓ! #NENÍ_K_DISPOZICI #ODKAZ! #NÁZEV? #HODNOTA! #DĚLENÍ_NULOU! #Δ/Υ #ΑΝΑΦ! #ΤΙΜΗ!',
  ].flatMap((line) => line.split(' ')),
);

export function isErrorValue(text: string): boolean {
  return text.startsWith('#') ? ERROR_VALUES.has(text) || /^#{4,}$/.test(text) : /^Err:5\d\d$/.test(text);
}

/**
 * Matches text that was corrupted by saving it in the wrong encoding. A code page writes a question mark for each
 * letter that it lacks, which leaves whole words of question marks. Punctuation, as in "Why????", does not match.
 */
export const LOST_CHARACTERS = /\uFFFD|(?<![\p{L}\p{M}\p{N}?!)"'])(?:\?{4}|\?{2,3}[ ,/-]+\?{2})|^\?{3}$/u;

/** How spreadsheets save a long number, such as 1.23457E+11. */
export const POWER_OF_TEN = /^\d(?:[.,]\d+)?E\+\d+$/i;

/** A spreadsheet keeps 15 significant digits of a number, and turns the others into zeros. */
export const ROUNDED_NUMBER = /^[1-9]\d{14}0{2,}$/;

/** Months as spreadsheets abbreviate them. None writes them in capitals, so a code such as `MAR-01` is not a date. */
const MONTH =
  '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept?|Oct|Nov|Dec|Mrz|Mär|Mai|Okt|Dez|janv|févr|mars|avr|mai|juin|juil|août|sept?|oct|nov|déc|ene|feb|mar|abr|may|jun|jul|ago|dic|जनवरी|फरवरी|मार्च|अप्रैल|मई)\\.?';
const YEAR = '(?:19|20)\\d\\d';
const DATE = new RegExp(
  `^(?:\\d\\d?(?:-|\\. ?| )${MONTH}(?:[- ]\\d{2,4})?|${MONTH}[- ]\\d{2,4}|\\d\\d?([-/.])\\d\\d?\\1${YEAR}|\\d\\d?/\\d\\d?/\\d\\d|${YEAR}-\\d\\d-\\d\\d(?: 00:00:00)?)$`,
);

/** Whether this is what a spreadsheet makes of text such as `1-3`, when it takes it for a date. */
export function looksLikeDate(text: string): boolean {
  return DATE.test(text);
}

/** The bytes 80 to BF, which continue a character in UTF-8, as windows-1252 or ISO 8859-1 shows them. */
const TAIL = '[\\x80-\\xBF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';
const SEQUENCE = `(?:[Â-ß]${TAIL}|[à-ï]${TAIL}{2}|ð${TAIL}{3})`;
const SEQUENCES = new RegExp(`${SEQUENCE}+`, 'g');

/**
 * Sound text can hold one such sequence by chance, as in `«\u00A0activité\u00A0»` or `IRMÃ”`. So a lone one counts only
 * if it stands for an accented Latin letter or for punctuation.
 */
const MOJIBAKE = new RegExp(
  `${SEQUENCE}{2}|(?:â[€‚„\\x80]|á[º»])${TAIL}|(?<![A-ZÀ-Þ])[Â-Å]${TAIL}|[Â-Å](?![\\xA0»”’…–—®™])${TAIL}`,
);

/**
 * Returns the original of UTF-8 text that was once read as windows-1252, from shortly before the first damage, and
 * undefined for any other text.
 */
export function repairMojibake(text: string): string | undefined {
  const start = text.search(MOJIBAKE);
  if (start < 0) return undefined;
  const repaired = text.replace(SEQUENCES, (garbled) => {
    const bytes = Array.from(garbled, (character) =>
      character < '\u0100' ? Buffer.from(character, 'latin1') : iconv.encode(character, 'windows-1252'),
    );
    const original = Buffer.concat(bytes).toString();
    return original.includes('\uFFFD') ? garbled : original;
  });
  if (repaired === text) return undefined;
  return start > 60 ? `…${repaired.slice(text.lastIndexOf(' ', start - 20) + 1)}` : repaired;
}

/**
 * Whether a CSV cell holds the rest of its row, some whole rows, and the start of another. That is what two stray
 * quotation marks in the same column leave.
 */
export function holdsRows(text: string, delimiter: string, index: number, width: number): boolean {
  if (!text.includes('\n') || width < 2) return false;
  const [first = [], ...others] = text.split(/\n+/).map((line) => line.split(delimiter));
  const last = others.pop() ?? [];
  // Prose has a space after a comma, and a saved row has none.
  const isProse = [first, ...others, last].some(([, second]) => second?.startsWith(' '));
  const fits = first.length <= width - index && last.length === index + 1;
  return (
    !isProse &&
    fits &&
    text.includes(delimiter) &&
    others.every(({ length }) => length > index && length <= width)
  );
}
