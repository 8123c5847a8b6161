const wordsOf = (text: string) => text.match(/\s+|\S+/g) ?? [];

/** Shows a changed text: between the words that its start and its end have kept, the old struck out and the new marked. */
export function WordDiff({ from, to }: { from: string; to: string }) {
  const before = wordsOf(from);
  const after = wordsOf(to);
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start += 1;
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end += 1;
  const middleOf = (words: string[]) => words.slice(start, words.length - end).join('');
  return (
    <>
      {after.slice(0, start).join('')}
      {middleOf(before) && <del data-tone="deleted">{middleOf(before)}</del>}
      {middleOf(after) && <ins data-tone="created">{middleOf(after)}</ins>}
      {after.slice(after.length - end).join('')}
    </>
  );
}
