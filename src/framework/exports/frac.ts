import {
  ApiError,
  bestVariant,
  groupBy,
  languageName,
  type OutputSheet,
  unique,
} from '../../platform/index.js';
import { LABELS, outlineCodes, POSTING } from '../layouts/frac/format.js';
import { type Entity, LEVEL_NUMBERS, type Variant, variantIn } from '../model/entity.js';
import { parseProperties } from '../model/properties.js';
import type { Languages } from '../model/references.js';
import type { Mapping, Selection } from './selection.js';

type TextOf = (entity: Entity) => Variant | undefined;

/** One position as the workbook that programme staff write, with a copy of each sheet for each other language. */
export function fracSheets(selection: Selection, { language, defaultLanguage }: Languages): OutputSheet[] {
  const { entities } = selection;
  const position = entities.find(({ type }) => type === 'POSITION');
  if (!position)
    throw new ApiError('INVALID_REQUEST', 'A FRAC workbook holds one position. Give its code as root.');
  const main: TextOf = ({ variants }) => bestVariant(variants, language, defaultLanguage);
  const translationIn =
    (other: string): TextOf =>
    (entity) =>
      main(entity)?.language === other ? undefined : variantIn(entity, other);
  const others = unique(entities.flatMap(({ variants }) => variants.map((variant) => variant.language)))
    .filter((other) => other !== language)
    .sort()
    .map((other) => ({
      suffix: ` (${other === 'hi' ? 'H' : (languageName(other)?.match(/^\w{4,12}$/)?.[0] ?? other)})`,
      textOf: translationIn(other),
    }));
  const translations = others.flatMap(({ suffix, textOf }) =>
    [outlineSheet(position, selection, textOf, true), competencySheet(selection, textOf)]
      .filter(({ rows }) => rows.some(([, text]) => text))
      .map((sheet) => ({ ...sheet, name: sheet.name + suffix })),
  );
  const factsOf = (variant: Variant | undefined, suffix: string) =>
    [
      [LABELS.position + suffix, variant?.name ?? ''],
      [LABELS.summary + suffix, variant?.description ?? ''],
    ].filter(([, value]) => value);
  const [header = [], ...facts] = factsOf(main(position), '');
  const method = [
    [LABELS.code, position.code],
    [LABELS.language, language],
    ...facts,
    ...propertiesOf(main(position)),
    ...others.flatMap(({ suffix, textOf }) => factsOf(textOf(position), suffix)),
  ];
  return [
    outlineSheet(position, selection, main, false),
    competencySheet(selection, main),
    ...translations,
    { name: 'Method & Sources', header, rows: method },
  ];
}

function outlineSheet(
  position: Entity,
  { mappings }: Selection,
  textOf: TextOf,
  isTranslation: boolean,
): OutputSheet {
  const byParent = groupBy(mappings, ({ parent }) => parent);
  const mappingsOf = (parent: Entity) => byParent.get(parent) ?? [];
  const childrenOf = (parent: Entity) => mappingsOf(parent).map(({ child }) => child);
  const roles = childrenOf(position);
  const codes = outlineCodes(roles, childrenOf);
  const lines = roles.flatMap((role) => [role, ...childrenOf(role)]);
  const keys = propertyKeys(lines.map(textOf));
  const sources = ['Source', 'Source tier'].filter((key) => !isTranslation || keys.includes(key));
  const postings = keys
    .filter((key) => POSTING.test(key))
    .sort((one, other) => parseInt(one.slice(1)) - parseInt(other.slice(1)));
  const before = [...postings, ...keys.filter((key) => !postings.includes(key) && !sources.includes(key))];
  const referencesOf = (line: Entity) =>
    line.type === 'ROLE'
      ? unique(childrenOf(line).flatMap(childrenOf)).map(({ code }) => code)
      : mappingsOf(line).flatMap(referenceTexts);
  const rows = lines.map((line) => {
    const properties = new Map(propertiesOf(textOf(line)));
    const cellsOf = (names: string[]) => names.map((name) => properties.get(name) ?? '');
    const references = referencesOf(line);
    const mapping = references.join(references.some((text) => /[,;|]/.test(text)) ? '\n' : ', ');
    return [
      codes.get(line) ?? '',
      textOf(line)?.name ?? '',
      ...cellsOf(before),
      ...(isTranslation ? [] : [mapping]),
      ...cellsOf(sources),
    ];
  });
  const header = [
    'Role',
    'Activity',
    ...before,
    ...(isTranslation ? [] : ['Tentative Competency Label']),
    ...sources,
  ];
  return { name: 'FRAC', header, rows, isHeading: ([code]) => code?.startsWith('R') === true };
}

/** `C1`, `C1@L3` or `C1@L2-L4`. Levels with a gap between them take several. */
function referenceTexts({ child: { code }, levels }: Mapping): string[] {
  const starts = levels.filter((level) => !levels.includes(level - 1));
  const ends = levels.filter((level) => !levels.includes(level + 1));
  if (levels.length === 0) return [code];
  return starts.map(
    (start, index) => `${code}@L${start}${ends[index] === start ? '' : `-L${ends[index] ?? start}`}`,
  );
}

function competencySheet({ entities }: Selection, textOf: TextOf): OutputSheet {
  const competencies = entities.filter(({ type }) => type === 'COMPETENCY');
  const keys = propertyKeys(competencies.map(textOf));
  const header = [
    ...['Code', 'Label', 'Description', 'Type', 'Area'].map((part) => `Competency ${part}`),
    ...LEVEL_NUMBERS.flatMap((number) => [
      `Competency Level ${number} Label`,
      `Competency Level ${number} Description`,
    ]),
    ...keys,
  ];
  const rows = competencies.map((competency) => {
    const text = textOf(competency);
    const properties = new Map(propertiesOf(text));
    const levels = LEVEL_NUMBERS.map((number) => text?.levels.find((level) => level.number === number));
    return [
      ...[competency.code, text?.name, text?.description, text?.type, text?.area],
      ...levels.flatMap((level) => [level?.name, level?.description]),
      ...keys.map((key) => properties.get(key)),
    ].map((value) => value ?? '');
  });
  return { name: 'Competencies', header, rows };
}

/** Only text can be given a cell. Other properties stay in the registry, and an import leaves them alone. */
function propertiesOf(variant: Variant | undefined): [name: string, value: string][] {
  return Object.entries(parseProperties(variant?.additionalProperties) ?? {}).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  );
}

function propertyKeys(variants: (Variant | undefined)[]): string[] {
  return unique(variants.flatMap((variant) => propertiesOf(variant).map(([name]) => name)));
}
