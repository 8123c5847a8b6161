// Builds the rows that the importer takes, for layouts whose tables do not have a row for each.
import type { Place } from '../../platform/index.js';
import { type EntityType, ENTITY_TYPES, styleOf } from '../model/entity-types.js';
import type { VariantPatch } from '../model/variant-patch.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { MappingRow } from '../sheets/mapping-sheet.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { LayoutContext } from './layout.js';

export interface Node {
  code: string;
  type: EntityType;
}

export function entityRow(
  place: Place,
  { code, type }: Node,
  language: string,
  patch: Partial<VariantPatch>,
  ifStored: EntityRow['ifStored'],
): EntityRow {
  return {
    place,
    code,
    type,
    style: styleOf(undefined),
    language,
    patch: { levels: [], ...patch },
    ifStored,
  };
}

/**
 * An export shows an entry that lacks the file's language in another one. Importing that text again must not make
 * a translation of it.
 */
export function languageOfText(
  stored: SlimEntity | undefined,
  text: string | undefined,
  language: string,
): string {
  if (!stored || stored.variants.some((variant) => variant.language === language)) return language;
  return stored.variants.find(({ name }) => name === text)?.language ?? language;
}

/** Without a child, the row says that the parent has no children but those in other rows. */
export function mappingRow(
  place: Place,
  parent: Node,
  child: Node | undefined,
  levels?: number[],
): MappingRow {
  return {
    place,
    parent: { side: 'parent', code: parent.code, type: parent.type },
    child: child && { side: 'child', code: child.code, type: child.type },
    levels,
  };
}

export const FILL_LAYERS_ADVICE =
  'With fillLayers=true (--fill-layers), Cadre adds what is missing in between, named after the entry above it and marked as added.';

/** Adds an entity for each layer between a parent and a type further down, and returns the last of them. */
export function fillLayers(
  place: Place,
  parent: Node & { name: string },
  above: EntityType,
  language: string,
  { codes, entities, mappings }: LayoutContext,
): Node {
  let last: Node = parent;
  for (let type = ENTITY_TYPES[last.type].child; type && type !== above; type = ENTITY_TYPES[type].child) {
    const added = { type, code: codes.of(type, parent.name, [parent.code, 'added']) };
    const row = entityRow(place, added, language, { name: parent.name, source: 'Added by Cadre' }, 'update');
    if (entities.merge({ ...row, properties: { addedByCadre: true } }))
      mappings.push(mappingRow(place, last, added));
    last = added;
  }
  return last;
}
