/**
 * Returns the tops closest to the targets that keep boxes in order without overlap. This is an isotonic regression,
 * solved by pooling adjacent violators. A box without a target is placed directly after the previous one.
 *
 * @param pitches the height of each box with the gap below it
 */
export function stackNear(targets: (number | undefined)[], pitches: number[]): number[] {
  let total = 0;
  const packed = pitches.map((pitch) => (total += pitch) - pitch);
  const blocks: { sum: number; weight: number; size: number }[] = [];
  const offset = ({ sum, weight }: { sum: number; weight: number }) =>
    weight > 0 ? sum / weight : -Infinity;
  targets.forEach((target, row) => {
    const block =
      target === undefined
        ? { sum: 0, weight: 0, size: 1 }
        : { sum: target - (packed[row] ?? 0), weight: 1, size: 1 };
    for (
      let last = blocks.at(-1);
      last && (last.weight === 0 || offset(last) > offset(block));
      last = blocks.at(-1)
    ) {
      blocks.pop();
      Object.assign(block, {
        sum: block.sum + last.sum,
        weight: block.weight + last.weight,
        size: block.size + last.size,
      });
    }
    blocks.push(block);
  });
  return blocks
    .flatMap((block) => Array<number>(block.size).fill(Math.max(0, Math.round(offset(block)))))
    .map((y, row) => y + (packed[row] ?? 0));
}

export function mean(values: number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
}
