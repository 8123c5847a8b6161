import { forEachPaced, groupBy } from '../../../platform/index.js';
import { ENTITY_TYPES } from '../../model/entity-types.js';
import type { LevelPatch } from '../../model/variant-patch.js';
import { typeNamed } from '../../sheets/cells.js';
import type { LayoutContext } from '../layout.js';
import { entityRow, mappingRow, type Node } from '../rows.js';
import type { CasePackage, Item } from './package.js';

const levelOf = ({ itemType, code = '' }: Item) =>
  itemType === 'Level' ? /^(.+)-L([1-5])$/s.exec(code) : null;

/** Whether the package is one of Cadre's own, whose items are the four layers and their levels. */
export function isChain({ items }: CasePackage): boolean {
  return (
    items.length > 0 &&
    items.every((item) => levelOf(item) ?? (item.entityId && item.code && typeNamed(item.itemType ?? '')))
  );
}

/** Reverses what `case/package.ts` writes. */
export async function readChain(
  { items, associations }: CasePackage,
  { entities, mappings }: LayoutContext,
): Promise<void> {
  const ends = new Map<string, { node: Node; level?: number }>();
  const levels = groupBy(items, (item) => levelOf(item)?.[1]);
  await forEachPaced(items, (item) => {
    const { place, identifier, code = '', name, description, entityId } = item;
    const [, competency, level] = levelOf(item) ?? [];
    const node = { code: competency ?? code, type: typeNamed(item.itemType ?? '') ?? 'COMPETENCY' };
    ends.set(identifier, { node, level: level ? Number(level) : undefined });
    if (level) return;
    // A level that was not translated is in the language of one of the competency's other variants.
    const variantLanguageOf = ({ language }: Item) =>
      item.translations.some((other) => other.language === language) ? language : item.language;
    const own = { language: item.language, name, otherNames: item.otherNames, description, entityId };
    for (const { language, ...text } of [own, ...item.translations]) {
      const itsLevels = levels.get(code)?.filter((each) => variantLanguageOf(each) === language) ?? [];
      entities.add(
        entityRow(place, node, language, { ...text, levels: itsLevels.map(levelPatch) }, 'accept-same'),
      );
    }
  });
  await forEachPaced(
    associations.toSorted((one, other) => one.sequenceNumber - other.sequenceNumber),
    ({ place, type, origin, destination }) => {
      const isUpwards = type === 'ischildof' || type === 'ispartof';
      const parent = ends.get(isUpwards ? destination : origin)?.node;
      const child = ends.get(isUpwards ? origin : destination);
      if (parent && child?.node.type === ENTITY_TYPES[parent.type].child)
        mappings.push(mappingRow(place, parent, child.node, child.level ? [child.level] : []));
    },
  );
}

/** A level without a name is exported with its code in the name's place. */
function levelPatch(item: Item): LevelPatch {
  return {
    number: Number(levelOf(item)?.[2]),
    name: item.name === item.code ? undefined : item.name,
    description: item.description,
  };
}
