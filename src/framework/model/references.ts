import type { Schemas } from '../../contract/index.js';
import { bestVariant } from '../../platform/index.js';
import type { EntityType } from './entity-types.js';
import { retiredMark } from './retirement.js';

/** The language that a request asks for, with the one that it falls back to. */
export interface Languages {
  language: string;
  defaultLanguage: string;
}

export interface NamedEntity {
  code: string;
  type: EntityType;
  variants: readonly { language: string; name: string; status?: string | null }[];
}

/**
 * The short form in which a response refers to an entity. An entity created directly in Cypher may have no variant yet,
 * and its code is then used as its name.
 */
export function referenceTo(
  { code, type, variants }: NamedEntity,
  { language, defaultLanguage }: Languages,
): Schemas['Reference'] {
  const text = bestVariant(variants, language, defaultLanguage);
  return {
    entityType: type,
    entityCode: code,
    entityName: text?.name ?? code,
    language: text?.language ?? 'und',
    ...retiredMark(text),
  };
}
