import { groupBy, pluralise, type SheetRow, unique } from '../../../platform/index.js';
import { MAX_LENGTH } from '../../model/entity.js';
import type { EntityType } from '../../model/entity-types.js';
import type { VariantPatch } from '../../model/variant-patch.js';
import * as cell from '../../sheets/cells.js';
import { scopeByArea, valueIn, valuesOf } from '../cell-values.js';
import { inLanguage, layerColumn, splitLanguage } from '../guessing/meanings.js';
import { isFiller } from '../guessing/vocabulary.js';
import { nameKey } from '../guessing/words.js';
import type { LayoutContext } from '../layout.js';
import type { Reading } from '../readings.js';
import type { Node } from '../rows.js';

/** An entity as one row gives it. */
export interface Entry extends Node {
  name: string;
  /** By language. Undefined stands for the table's own. */
  texts: Map<string | undefined, Partial<VariantPatch>>;
}

/** Reads the entries that a row has in one layer. That is none for a blank cell, and may be several for its last. */
export function entryReader(reading: Reading, types: EntityType[], context: LayoutContext) {
  const { sheet } = reading;
  const languages = unique(sheet.columns.map((column) => splitLanguage(column ?? '')[1]));
  const scopeOfPosition = scopeByArea(sheet, 'position', 'position_area');
  const listedCode = listedCodeFinder(context);
  const itemsOf = itemSplitter(reading);
  let lastArea: string | undefined;

  return (row: SheetRow, type: EntityType, parent: Entry | undefined, isLast: boolean): Entry[] => {
    const ownArea = valueIn(row, layerColumn(type, 'area'), cell.shortText);
    const area = type === types[0] && types.length > 1 ? (lastArea = ownArea ?? lastArea) : ownArea;
    const written = row.peek(layerColumn(type));
    // A job that has no grades has a filler such as "NOT IN USE" for its grade, and is known by its family.
    const isFamily = type === 'POSITION' && written !== '' && isFiller(written);
    const text = isFamily ? area : valueIn(row, layerColumn(type), cell.longText);
    if (text === undefined) return [];
    row.checkCode(layerColumn(type, 'code'));
    const given = valueIn(row, layerColumn(type, 'code'), cell.identifier);
    const shared = { type: valueIn(row, layerColumn(type, 'type'), cell.shortText), area };
    const texts: Entry['texts'] = new Map();
    for (const language of languages) {
      const name =
        language === undefined ? text : valueIn(row, inLanguage(layerColumn(type), language), cell.shortText);
      const description = valueIn(row, inLanguage(layerColumn(type, 'description'), language), cell.longText);
      if (name) texts.set(language, { ...shared, name, description });
    }
    const hasDetails =
      given !== undefined || texts.size > 1 || texts.get(undefined)?.description !== undefined;
    const names = !isLast || hasDetails || listedCode(type, text) ? [text] : itemsOf(text, type);
    if (names.some(({ length }) => length > MAX_LENGTH.name))
      row.addError(
        layerColumn(type),
        `a name is longer than the limit of ${pluralise(MAX_LENGTH.name, 'character')}.`,
      );
    const scopeOf = (name: string) =>
      type === 'POSITION'
        ? scopeOfPosition(name, area)
        : type === 'COMPETENCY' || !parent
          ? []
          : [parent.code];
    return names.map((name) => ({
      type,
      name,
      code: given ?? listedCode(type, name) ?? context.codes.of(type, name, scopeOf(name)),
      texts: hasDetails ? texts : new Map([[undefined, { ...shared, name }]]),
    }));
  };
}

/** Finds an entry that another sheet of the upload lists with a code of its own, by that code or by its name. */
function listedCodeFinder({
  entities,
}: LayoutContext): (type: EntityType, text: string) => string | undefined {
  const mentions = entities.all
    .filter(({ ifStored }) => ifStored !== 'update')
    .flatMap(({ type, code, patch }) =>
      [code, patch.name ?? ''].map((text) => ({ key: `${type} ${nameKey(text)}`, code })),
    );
  const byKey = groupBy(mentions, ({ key }) => key);
  return (type, text) => {
    const [code, other] = unique(byKey.get(`${type} ${nameKey(text)}`)?.map((mention) => mention.code) ?? []);
    return other === undefined ? code : undefined;
  };
}

/**
 * A cell may list several entries: any by bullets or numbers, and competencies by lines or semicolons too. A name can
 * hold a comma, so commas count only under a plural heading, where most cells have one.
 */
function itemSplitter({ sheet, notes }: Reading): (text: string, type: EntityType) => string[] {
  const cells = valuesOf(sheet, 'competency').filter(Boolean);
  const heading = sheet.headingOf('competency');
  const usesCommas =
    /s$/i.test(heading) && cells.filter((text) => text.includes(',')).length > cells.length / 2;
  if (usesCommas)
    notes.push(`Each cell under "${heading}" is read as a list, with commas between its competencies.`);
  const separator = usesCommas ? /[\n;|,]/ : /[\n;|]/;
  const bullet = /^(?:[•·▪*–-]|\d+[.)])\s+/;
  return (text, type) => {
    const items = text.split(type === 'COMPETENCY' ? separator : '\n').flatMap((item) => item.trim() || []);
    const isList = items.length > 1 && (type === 'COMPETENCY' || items.every((item) => bullet.test(item)));
    return isList ? items.map((item) => item.replace(bullet, '')) : [text];
  };
}
