/** Gives an instant's wall-clock reading, as the milliseconds at which a clock in UTC reads the same. */
type Clock = (instant: number) => number;

/** `GTM` is how MOSIP's own data spells it. */
const OFFSET = /(?:^|GMT|GTM|UTC)\s*([+-])\s*(\d\d?)(?:[:h.]?([0-5]\d))?(?!\d)/i;

/** Of a name such as `Asia/Kolkata`, or of text that holds an offset, such as `(GMT+05:30) India`. */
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
