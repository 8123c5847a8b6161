import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import { ENTITY_TYPES, type EntityType, type TypeStyle } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';
import { mentionsOf } from './reference-lookup.js';

/** A page of the entities of one type, or of all. */
export interface Scope {
  type: EntityType | undefined;
  style: TypeStyle;
  languages: Languages;
  offset: number;
  limit: number;
}

type Counts = [key: string, roles: number, activities: number, competencies: number];

const SUMMARY = statement<{ total: number; page: Counts[] }>('framework/questions/summary');

export function scopeParameters({ type, offset, limit }: Scope) {
  return { label: type ? ENTITY_TYPES[type].label : 'Entity', offset, limit };
}

export async function readSummary(run: Run, scope: Scope): Promise<Schemas['Summary']> {
  const { total = 0, page = [] } = (await run(SUMMARY, scopeParameters(scope)))[0] ?? {};
  const mention = await mentionsOf(
    run,
    page.map(([key]) => key),
    scope.languages,
    scope.style,
  );
  const entity = page.flatMap(([key, roles, activities, competencies]) =>
    mention(key, { roles, activities, competencies }),
  );
  return { count: entity.length, total, entity };
}
