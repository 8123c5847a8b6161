import { mapPaced } from '../../platform/index.js';
import type { EntityType, TypeStyle } from '../model/entity-types.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';

/** A page of the entities of one type, or of all. */
export interface Scope {
  type: EntityType | undefined;
  style: TypeStyle;
  languages: Languages;
  offset: number;
  limit: number;
}

export interface TranslationScope extends Scope {
  /** The one language to check. Without it, all that are in use are checked. */
  translation: string | undefined;
}

/** Counts all the findings, and presents those on the scope's page. */
export async function pageOf<Finding, Item>(
  findings: readonly Finding[],
  { offset, limit }: Scope,
  present: (finding: Finding) => Item,
) {
  return { total: findings.length, entity: await mapPaced(findings.slice(offset, offset + limit), present) };
}

export function styledReference(
  entity: SlimEntity,
  { languages, style }: Scope,
  language = languages.language,
) {
  return { ...referenceTo(entity, { ...languages, language }), entityType: style(entity.type) };
}
