/** Whether the strings differ by one inserted, deleted or replaced letter, or by two adjacent letters swapped. */
export function isOneTypoApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let index = 0;
  while (a[index] === b[index]) index += 1;
  const restIsSame = (skipOfA: number, skipOfB: number) =>
    a.slice(index + skipOfA) === b.slice(index + skipOfB);
  const isSwap = a[index] === b[index + 1] && a[index + 1] === b[index] && restIsSame(2, 2);
  return restIsSame(1, 1) || restIsSame(1, 0) || restIsSame(0, 1) || isSwap;
}
