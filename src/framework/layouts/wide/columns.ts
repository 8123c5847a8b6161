import { ALL_TYPES, type EntityType } from '../../model/entity-types.js';
import { type Column, determines } from '../guessing/find-header.js';
import { inLanguage, layerColumn, type LayerPart } from '../guessing/meanings.js';
import { nameKey } from '../guessing/words.js';

/** The column that names each layer. */
export type Layers = Map<EntityType, Column>;

/** Finds the columns of names. `topType` is the type that the request gives, if any. */
export function layersIn(columns: Column[], topType: EntityType | undefined): Layers {
  const candidates = (type: EntityType) =>
    columns
      .filter(
        ({ heading }) =>
          heading?.part === 'name' && heading.type === type && heading.isExact && !heading.level,
      )
      .sort((one, other) => scoreOf(other) - scoreOf(one));
  const layers: Layers = new Map();
  for (const type of ALL_TYPES) {
    const column = columns.find(({ given }) => given === layerColumn(type)) ?? candidates(type)[0];
    if (column) layers.set(type, column);
  }
  const position = layers.get('POSITION');
  const role = layers.get('ROLE');
  if (!role || role.given) return layers;
  // A "Role" or "Function" before the job is the job's family.
  const others = candidates('ROLE').filter(
    ({ index, heading }) => index > (position ?? role).index && heading?.language === role.heading?.language,
  );
  // "Role" is also what many frameworks call a job.
  const isJob =
    !position &&
    (others.length > 0 ||
      topType === 'POSITION' ||
      (!topType && !layers.has('ACTIVITY') && layers.has('COMPETENCY')));
  if (isJob) layers.set('POSITION', role);
  if (isJob || (position && role.index < position.index && !isBottomUp(layers))) {
    layers.delete('ROLE');
    if (others[0]) layers.set('ROLE', others[0]);
  }
  return new Map(
    ALL_TYPES.flatMap((type) => (layers.has(type) ? [[type, layers.get(type) ?? role] as const] : [])),
  );
}

const scoreOf = ({ heading }: Column) => (heading?.score ?? 0) - (heading?.language ? 3 : 0);

function isBottomUp(layers: Layers): boolean {
  const indexes = Array.from(layers.values(), ({ index }) => index);
  return indexes.length > 2 && indexes.every((index, at) => index < (indexes[at - 1] ?? Infinity));
}

/** Gives each column of a wide table its meaning. */
export function wideColumns(columns: Column[], layers: Layers): (string | undefined)[] {
  const meanings = new Map<Column, string>(
    Array.from(layers, ([type, column]) => [column, layerColumn(type)]),
  );
  const [[topType, top] = []] = layers;
  // Of several families of the top layer, the narrowest comes last.
  const isFamily = ({ index, heading }: Column) =>
    index < Math.min(...Array.from(layers.values(), (layer) => layer.index)) &&
    (heading?.part === 'area' || (heading?.part === 'name' && heading.type === 'ROLE' && !heading.language));
  const family = top && columns.findLast(isFamily);
  if (family && topType) meanings.set(family, layerColumn(topType, 'area'));
  const open = columns.filter((column) => column.heading && !column.heading.level && !isFamily(column));
  for (const column of open.sort((one, other) => scoreOf(other) - scoreOf(one))) {
    const meaning = meanings.has(column) ? undefined : meaningOf(column, layers);
    if (meaning && ![...meanings.values()].includes(meaning)) meanings.set(column, meaning);
  }
  return columns.map((column) => meanings.get(column));
}

function meaningOf(column: Column, layers: Layers): string | undefined {
  const { part = 'name', language, type, isExact } = column.heading ?? {};
  if (part === 'level' || part === 'level_description')
    return layers.has('COMPETENCY') ? inLanguage(`required_${part}`, language) : undefined;
  if (part === 'other_names' || (!isExact && part !== 'code')) return undefined;
  // The owner is found by the noun in its heading, which need not be the noun of its layer.
  const owner = type
    ? [...layers].find(([, { heading }]) => heading?.type === type)
    : neighbourOf(column, part, layers);
  if (!owner) return undefined;
  const [ownerType, names] = owner;
  if (part === 'name' && (language === undefined || language === names.heading?.language)) return undefined;
  if (part === 'code' && !holdsCodes(column, ownerType, layers)) return undefined;
  return inLanguage(
    layerColumn(ownerType, part),
    language === names.heading?.language ? undefined : language,
  );
}

/** A bare `Description` follows the name that it belongs to, and a bare `Code` or `Category` usually precedes it. */
function neighbourOf({ index }: Column, part: LayerPart, layers: Layers) {
  const inOrder = [...layers].sort(([, one], [, other]) => one.index - other.index);
  const next = inOrder.find(([, layer]) => layer.index > index);
  const previous = inOrder.findLast(([, layer]) => layer.index < index);
  const precedes = ['code', 'area', 'type'].includes(part) && next?.[1].index === index + 1;
  return precedes ? next : (previous ?? next);
}

/** Codes that start again under each parent, or that differ for each level of a skill, do not identify an entity. */
function holdsCodes({ values }: Column, type: EntityType, layers: Layers): boolean {
  const names = layers.get(type)?.values.map(nameKey) ?? [];
  return (
    values.some(Boolean) && determines(values, names) && (type !== 'COMPETENCY' || determines(names, values))
  );
}
