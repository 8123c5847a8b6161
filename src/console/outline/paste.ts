import { DEEPEST, type Line, newLine } from './lines';

const BULLET = /^(?:[-*•◦▪·–]|o(?=\t)|\(?(?:[a-z]|[ivx]+)\)|\d+[.)]|(?<number>\d+(?:\.\d+)+)\.?)\s+/u;
const LEVELS = /\s*(?:@\s*L?|\(\s*(?:levels?\s*|L))([1-5](?:\s*,\s*L?[1-5])*)\s*\)?$/i;

/**
 * Reads a pasted list as lines, the outermost at `depth`. Nesting comes from indentation, from numbers such as 1.2, or
 * from the columns of a spreadsheet. A competency may end in its levels, as in `@L2` or `(level 2, 3)`.
 */
export function pastedLines(text: string, depth: number): Line[] {
  const items = text.split(/\r\n?|\n/).flatMap(itemReader());
  const indents: number[] = [];
  return items.map(({ indent, name }) => {
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    indents.push(indent);
    const line = newLine(Math.min(DEEPEST, depth + indents.length - 1), name);
    const [ending, levels = ''] = (line.depth === DEEPEST ? LEVELS.exec(name) : null) ?? [];
    const numbers = [1, 2, 3, 4, 5].filter((number) => levels.includes(String(number)));
    return ending ? { ...line, text: name.slice(0, -ending.length), levels: numbers } : line;
  });
}

function itemReader(): (row: string) => { indent: number; name: string }[] {
  const above: string[] = [];
  return (row) => {
    const [spaces = ''] = /^\s*/.exec(row) ?? [];
    const rest = row.slice(spaces.length);
    const bullet = BULLET.exec(rest);
    const cells = rest.slice(bullet?.[0].length).trimEnd().split('\t');
    const start =
      spaces.replaceAll('\t', '    ').length + 4 * ((bullet?.groups?.number?.split('.').length ?? 1) - 1);
    return cells.flatMap((cell, column) => {
      const name = cell.trim();
      // A spreadsheet repeats the role beside each of its activities.
      if (name === '' || (above[column] === name && column < cells.length - 1)) return [];
      above.splice(column, Infinity, name);
      return { indent: start + 4 * column, name };
    });
  };
}
