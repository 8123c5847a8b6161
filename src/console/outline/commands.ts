// What the keys, the buttons and a paste do to the line that has the focus.
import { DEEPEST, endOf, type Line, newLine, shifted, stepped, without } from './lines';
import { pastedLines } from './paste';
import type { OutlineState } from './use-outline';

export type Command = 'indent' | 'outdent' | 'up' | 'down' | 'remove';

export function run(command: Command, outline: OutlineState, id: string, caret = Infinity): void {
  const lines = outline.current();
  const index = lines.findIndex((line) => line.id === id);
  if (index < 1) return;
  if (command === 'remove')
    outline.change(without(lines, index), { id: lines[index - 1]?.id ?? '', caret: Infinity });
  else if (command === 'indent' || command === 'outdent')
    outline.change(shifted(lines, index, command === 'indent' ? 1 : -1), { id, caret });
  else outline.change(stepped(lines, index, command === 'down' ? 1 : -1), { id, caret });
}

/** Adds a sibling, or a first child if the line has children. On an empty last line it goes up a layer instead. */
export function enter(outline: OutlineState, line: Line, caret: number): void {
  const lines = outline.current();
  const index = lines.findIndex(({ id }) => id === line.id);
  const next = lines[index + 1];
  const hasChildren = endOf(lines, index) > index + 1;
  if (line.text === '' && line.depth > 1 && !hasChildren) run('outdent', outline, line.id);
  else if (index > 0 && caret === 0 && line.text !== '')
    outline.change(lines.toSpliced(index, 0, newLine(line.depth)), { id: line.id, caret });
  else if (hasChildren && next?.text === '') outline.setFocus({ id: next.id, caret: 0 });
  else if (line.text !== '') {
    const added = newLine(line.depth + Number(hasChildren || index === 0));
    outline.change(lines.toSpliced(index + 1, 0, added), { id: added.id, caret: 0 });
  }
}

export function toggleLevel(outline: OutlineState, { id, depth, levels }: Line, level: number): void {
  if (depth !== DEEPEST) return;
  outline.update(id, {
    levels: [1, 2, 3, 4, 5].filter((each) => levels.includes(each) !== (each === level)),
  });
}

/** Puts a pasted list after the line, or in its place if it is empty. */
export function paste(outline: OutlineState, line: Line, text: string): void {
  const lines = outline.current();
  const index = lines.findIndex(({ id }) => id === line.id);
  const asPosition = pastedLines(text, 0);
  const namesPosition =
    index === 0 && line.text === '' && asPosition.filter(({ depth }) => depth === 0).length === 1;
  const pasted = namesPosition ? asPosition.slice(1) : pastedLines(text, Math.max(1, line.depth));
  const kept = namesPosition ? lines.with(0, { ...line, text: asPosition[0]?.text ?? '' }) : lines;
  const place = endOf(lines, index);
  // An empty line that the list would follow gives way to it.
  const replaced = Number(place > 1 && lines[place - 1]?.text === '');
  const last = pasted.at(-1);
  if (last)
    outline.change(kept.toSpliced(place - replaced, replaced, ...pasted), { id: last.id, caret: Infinity });
}
