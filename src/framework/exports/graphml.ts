import { bestVariant, mapPaced, unique } from '../../platform/index.js';
import { bestLevels, type Entity, LEVEL_NUMBERS } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import type { Selection } from './selection.js';

type Data = Record<string, string | number | null | undefined>;

const NODE_KEYS = [
  'label',
  'code',
  'entityType',
  'entityId',
  'language',
  'description',
  'otherNames',
  ...LEVEL_NUMBERS.map((number) => `level${number}Name`),
];

/** Writes GraphML for Gephi, yEd or NetworkX. Each entity is one node, with its name in each of its languages. */
export async function writeGraphml(
  { entities, mappings }: Selection,
  defaultLanguage: string,
): Promise<Buffer> {
  const ids = new Map(entities.map((entity, index) => [entity, `n${index}`]));
  const languages = unique(
    entities.flatMap(({ variants }) => variants.map(({ language }) => language)),
  ).sort();
  const keys = [
    ...[...NODE_KEYS, ...languages.map((language) => `name_${language}`)].map((name) =>
      key(name, 'node', 'string'),
    ),
    key('relation', 'edge', 'string'),
    key('order', 'edge', 'int'),
    key('levels', 'edge', 'string'),
    key('levelNames', 'edge', 'string'),
  ];
  const nodes = await mapPaced(ids, ([entity, id]) =>
    Buffer.from(`<node id="${id}">${data(nodeData(entity, defaultLanguage))}</node>\n`),
  );
  const edges = await mapPaced(mappings, ({ parent, child, order, levels }) => {
    const names = levelNamesOf(child, defaultLanguage);
    const details = data({
      relation: ENTITY_TYPES[parent.type].edge,
      order,
      levels: levels.join(),
      levelNames: levels.map((number) => names.get(number) ?? number).join('; '),
    });
    return Buffer.from(
      `<edge source="${ids.get(parent) ?? ''}" target="${ids.get(child) ?? ''}">${details}</edge>\n`,
    );
  });
  const opening = `<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  const start = Buffer.from(`${opening}${keys.join('')}<graph id="framework" edgedefault="directed">\n`);
  return Buffer.concat([start].concat(nodes, edges, Buffer.from('</graph>\n</graphml>\n')));
}

function levelNamesOf({ variants }: Entity, defaultLanguage: string): Map<number, string | null> {
  return new Map(
    bestLevels(variants, defaultLanguage, defaultLanguage).map(({ number, name }) => [number, name]),
  );
}

function nodeData(entity: Entity, defaultLanguage: string): Data {
  const { code, type, variants } = entity;
  const levelNames = Array.from(
    levelNamesOf(entity, defaultLanguage),
    ([number, text]) => [`level${number}Name`, text] as const,
  );
  const { name, entityId, language, description, otherNames } =
    bestVariant(variants, defaultLanguage, defaultLanguage) ?? {};
  const names = Object.fromEntries(variants.map((variant) => [`name_${variant.language}`, variant.name]));
  return {
    label: name,
    code,
    entityType: type,
    entityId,
    language,
    description,
    otherNames: otherNames?.join('\n'),
    ...Object.fromEntries(levelNames),
    ...names,
  };
}

function key(name: string, owner: 'node' | 'edge', type: string): string {
  return `<key id="${escapeXml(name)}" for="${owner}" attr.name="${escapeXml(name)}" attr.type="${type}"/>\n`;
}

function data(values: Data): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value ? `<data key="${escapeXml(name)}">${escapeXml(String(value))}</data>` : '',
    )
    .join('');
}

/** XML 1.0 has no way to write most control characters, so they are left out. */
function escapeXml(text: string): string {
  return text
    .replace(/(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu, '')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
