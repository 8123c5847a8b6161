// An outline as a flat list of lines, each after its parent, and the edits that keep it a tree. None changes its input.
import type { Schemas } from '../api/client';

export type Entry = Schemas['Outline']['entity'][number];

export interface Line {
  id: string;
  /** Its index in `ENTITY_TYPES`. The first line is the position, at 0. */
  depth: number;
  text: string;
  levels: number[];
  /** The stored entry that it came from. It stands for that only while it is in the entry's layer. */
  source?: Entry;
  /** Whether a change to it is for this position alone. */
  separate?: boolean;
  /** The fields in which the user has let a colleague's change win. */
  yielded?: string[];
}

export const DEEPEST = 3;
const TYPES = ['POSITION', 'ROLE', 'ACTIVITY', 'COMPETENCY'];

export function newLine(depth: number, text = ''): Line {
  // `crypto.randomUUID` is missing on a page that is served over plain HTTP.
  return { id: Math.random().toString(36).slice(2), depth, text, levels: [] };
}

export function entryOf({ source, depth }: Line): Entry | undefined {
  return source?.entityType === TYPES[depth] ? source : undefined;
}

export function linesOf({ entity }: Schemas['Outline']): Line[] {
  const byCode = new Map(entity.map((entry) => [entry.entityCode, entry]));
  const from = (source: Entry | undefined, levels: number[]): Line[] =>
    source
      ? [
          { ...newLine(TYPES.indexOf(source.entityType), source.entityName), levels, source },
          ...source.children.flatMap((child) => from(byCode.get(child.entityCode), child.competencies)),
        ]
      : [];
  return from(entity[0], []);
}

/** The index after the last line under this one. */
export function endOf(lines: readonly Line[], index: number): number {
  const depth = lines[index]?.depth ?? 0;
  let end = index + 1;
  while ((lines[end]?.depth ?? 0) > depth) end += 1;
  return end;
}

export function childrenOf(lines: readonly Line[], index: number): Line[] {
  const depth = lines[index]?.depth ?? 0;
  return lines.slice(index + 1, endOf(lines, index)).filter((line) => line.depth === depth + 1);
}

export function parentOf(lines: readonly Line[], index: number): Line | undefined {
  const depth = lines[index]?.depth ?? 0;
  return lines.findLast((line, at) => at < index && line.depth < depth);
}

/** Whether saving would change the stored entry of this line. */
export function isEdited(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  const entry = line && entryOf(line);
  if (!entry) return false;
  const children = childrenOf(lines, index)
    .filter(({ text }) => text.trim() !== '')
    .map((child) => ({
      entityCode: entryOf(child)?.entityCode,
      competencies: child.depth === DEEPEST ? child.levels : [],
    }));
  return line.text.trim() !== entry.entityName || JSON.stringify(children) !== JSON.stringify(entry.children);
}

/** Moves a line and what is under it one layer down or up. Returns undefined if there is no room. */
export function shifted(lines: readonly Line[], index: number, by: 1 | -1): Line[] | undefined {
  const end = endOf(lines, index);
  const moved = lines.slice(index, end).map((line) => ({ ...line, depth: line.depth + by }));
  const depth = moved[0]?.depth ?? 0;
  if (index === 0 || depth < 1 || depth > (lines[index - 1]?.depth ?? 0) + 1) return undefined;
  if (moved.some((line) => line.depth > DEEPEST)) return undefined;
  if (by === 1) return lines.toSpliced(index, moved.length, ...moved);
  // Its later siblings stay with their parent, so it goes after them.
  const after = lines.findIndex((line, at) => at >= end && line.depth <= depth);
  return [
    ...lines.slice(0, index),
    ...lines.slice(end, after < 0 ? undefined : after),
    ...moved,
    ...(after < 0 ? [] : lines.slice(after)),
  ];
}

/**
 * Moves a line and what is under it to another line, keeping its layer: into a line of the layer above, or past one of
 * its own. Returns undefined if that is no place for it.
 */
export function movedTo(lines: readonly Line[], index: number, target: number): Line[] | undefined {
  const depth = lines[index]?.depth ?? 0;
  const end = endOf(lines, index);
  const anchor = lines.findLastIndex((line, at) => at <= target && line.depth <= depth);
  const anchorDepth = lines[anchor]?.depth ?? -1;
  if (index === 0 || anchor === index || anchorDepth < depth - 1) return undefined;
  const place = anchorDepth < depth ? anchor + 1 : anchor < index ? anchor : endOf(lines, anchor);
  return placedAt(lines, index, end, place);
}

/** Moves a line past its neighbour, or from the end of one parent into the next. */
export function stepped(lines: readonly Line[], index: number, by: 1 | -1): Line[] | undefined {
  const depth = lines[index]?.depth ?? 0;
  const end = endOf(lines, index);
  const isPlace = (line: Line) => line.depth === depth || line.depth === depth - 1;
  if (by === 1) {
    const next = lines.findIndex((line, at) => at >= end && isPlace(line));
    return next < 0 ? undefined : movedTo(lines, index, next);
  }
  const previous = lines.findLastIndex((line, at) => at < index && line.depth <= depth);
  if (lines[previous]?.depth === depth) return movedTo(lines, index, previous);
  const earlierParent = lines.findLastIndex((line, at) => at < previous && line.depth === depth - 1);
  return earlierParent < 0 ? undefined : placedAt(lines, index, end, endOf(lines, earlierParent));
}

function placedAt(lines: readonly Line[], start: number, end: number, place: number): Line[] {
  const rest = lines.toSpliced(start, end - start);
  return rest.toSpliced(place > start ? place - (end - start) : place, 0, ...lines.slice(start, end));
}

export function without(lines: readonly Line[], index: number): Line[] {
  return lines.toSpliced(index, endOf(lines, index) - index);
}

/** The request that saves these lines. Empty ones are left out. */
export function treeOf(lines: readonly Line[], index = 0): Schemas['OutlineLine'] {
  const line = lines[index] ?? newLine(0);
  const { text, levels, separate, depth, yielded = [] } = line;
  const children = [];
  for (let at = index + 1, end = endOf(lines, index); at < end; at = endOf(lines, at))
    if (lines[at]?.text.trim()) children.push(treeOf(lines, at));
  return {
    code: entryOf(line)?.entityCode,
    name: yielded.includes('name') ? null : text,
    separate: separate && isEdited(lines, index),
    ...(depth === DEEPEST
      ? { competencies: levels }
      : { children: yielded.includes('children') ? null : children }),
  };
}

/** Gives up the user's changes to the fields that conflict. */
export function withoutEdits(lines: readonly Line[], conflicts: Schemas['FieldConflict'][]): Line[] {
  return lines.map((line) => {
    const fields = conflicts.flatMap(({ entityCode, field }) =>
      entityCode === entryOf(line)?.entityCode ? field : [],
    );
    return fields.length > 0 ? { ...line, yielded: [...(line.yielded ?? []), ...fields] } : line;
  });
}

/** The first line that has no name although it needs one: the position, or a line with something under it. */
export function firstUnnamed(lines: readonly Line[]): Line | undefined {
  return lines.find(
    (line, index) =>
      line.text.trim() === '' &&
      (index === 0 || lines.slice(index, endOf(lines, index)).some(({ text }) => text.trim() !== '')),
  );
}
