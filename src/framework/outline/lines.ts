import type { Schemas } from '../../contract/index.js';
import { ApiError, normaliseText, pluralise } from '../../platform/index.js';
import { ascendingLevels } from '../model/entity.js';
import { ENTITY_TYPES, type EntityType } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readName } from '../model/inputs.js';

export const MAX_LINES = 20_000;

/** One line of an outline that is being saved. What is undefined stays as it is stored. */
export interface Line {
  type: EntityType;
  /** Undefined for a new entity. */
  code: string | undefined;
  name: string | undefined;
  description: string | undefined;
  /** The levels that its activity needs. */
  levels: readonly number[];
  /** Whether this outline gets a copy of its own, so that a change does not reach other positions. */
  separate: boolean;
  parent: Line | undefined;
  children: Line[] | undefined;
}

/** All the lines of an outline, each before its children. */
export function readLines(root: Schemas['OutlineLine'], rootType: EntityType): Line[] {
  const lines: Line[] = [];
  function read(given: Schemas['OutlineLine'], type: EntityType, path: string, parent?: Line): Line {
    const code = ifGiven(given.code, `${path}.code`, readIdentifier);
    const isNamed = code === undefined || typeof given.name === 'string';
    const line: Line = {
      type,
      code,
      name: isNamed ? readName(given.name ?? '', `${path}.name`) : undefined,
      description: typeof given.description === 'string' ? normaliseText(given.description) : undefined,
      levels: type === 'COMPETENCY' ? ascendingLevels(given.competencies ?? []) : [],
      separate: parent !== undefined && (given.separate ?? false),
      parent,
      children: undefined,
    };
    if (lines.push(line) > MAX_LINES)
      throw new ApiError('LIMIT_EXCEEDED', `An outline has at most ${pluralise(MAX_LINES, 'line')}.`);
    const childType = ENTITY_TYPES[type].child;
    if (childType)
      line.children = given.children?.map((child, index) =>
        read(child, childType, `${path}.children[${index}]`, line),
      );
    else if (given.children?.length)
      throw new ApiError('INVALID_MAPPING', `${path} is a competency, which cannot have children.`);
    return line;
  }
  read(root, rootType, 'root');
  return lines;
}
