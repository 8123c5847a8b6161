/** Whether a letter was added, dropped or replaced, or two were swapped. */
export function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at += 1;
  const restIsSame = (skipOfA: number, skipOfB: number) => a.slice(at + skipOfA) === b.slice(at + skipOfB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restIsSame(2, 2);
  return restIsSame(1, 1) || restIsSame(1, 0) || restIsSame(0, 1) || isSwap;
}
