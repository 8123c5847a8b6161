/** Converts an instant to local time, expressed as the epoch milliseconds at which a UTC clock shows that time. */
type Clock = (instant: number) => number;

/** `GTM` is accepted because MOSIP's own data has that typo. */
const OFFSET = /(?:^|GMT|GTM|UTC)\s*([+-])\s*(\d\d?)(?:[:h.]?([0-5]\d))?(?!\d)/i;

/**
 * Returns the clock of a zone name such as `Asia/Kolkata`, or of text that contains an offset, such as `(GMT+05:30)
 * India`.
 */
export function clockOf(timeZone: string): Clock | undefined {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (instant) => instant + (offsetIn(format.format(instant)) ?? 0);
  } catch {
    const offset = offsetIn(timeZone);
    return offset === undefined ? undefined : (instant) => instant + offset;
  }
}

function offsetIn(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  if (!sign || Number(hours) > 14) return undefined;
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
