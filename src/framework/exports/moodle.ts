import { bestVariant, forEachPaced, groupBy, type OutputSheet, unique } from '../../platform/index.js';
import { type Entity, LEVEL_NUMBERS } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';
import { html, MoodleIds, shortName } from './moodle-text.js';
import { levelsInUse, type Selection } from './selection.js';

export const MOODLE_TYPES: EntityType[] = ['COMPETENCY', 'ROLE'];

/** Moodle's importer goes by their order. */
const COLUMNS = {
  parent: 'Parent ID number',
  id: 'ID number',
  name: 'Short name',
  description: 'Description',
  format: 'Description format',
  scale: 'Scale values',
  scaleConfiguration: 'Scale configuration',
  ruleType: 'Rule type (optional)',
  ruleOutcome: 'Rule outcome (optional)',
  ruleConfig: 'Rule config (optional)',
  related: 'Cross-referenced competency ID numbers',
  exportId: 'Exported ID (optional)',
  isFramework: 'Is framework',
  taxonomy: 'Taxonomy',
};

type Row = Partial<Record<keyof typeof COLUMNS, string>>;

const HTML_FORMAT = '1';
const FIRST_PROFICIENT_LEVEL = 3;

const FRAMEWORK: Row = {
  format: HTML_FORMAT,
  scale: LEVEL_NUMBERS.map((number) => `Level ${number}`).join(),
  scaleConfiguration: JSON.stringify([
    { scaleid: '1' },
    ...LEVEL_NUMBERS.map((id) => ({
      id,
      scaledefault: Number(id === 1),
      proficient: Number(id >= FIRST_PROFICIENT_LEVEL),
    })),
  ]),
  isFramework: '1',
  taxonomy: 'competency,level',
};

/** A row has one parent, so levels stand under their competency, and a role refers across to what it needs. */
export async function moodleSheet(
  framework: { id: string; title: string },
  selection: Selection,
  languages: Languages,
): Promise<OutputSheet> {
  const ofType = (wanted: EntityType) => selection.entities.filter(({ type }) => type === wanted);
  const [competencies, roles] = [ofType('COMPETENCY'), ofType('ROLE')];
  const ids = new MoodleIds([...competencies, ...roles]);
  const [levelsOf, needsOf] = [levelsInUse(selection, languages), needsIn(selection)];
  const rowOf = (entity: Entity) =>
    competencyRow(
      ids.of(entity),
      bestVariant(entity.variants, languages.language, languages.defaultLanguage),
    );

  const rows: Row[] = [{ ...FRAMEWORK, id: shortName(framework.id), name: shortName(framework.title) }];
  await forEachPaced(competencies, (competency) => {
    rows.push(rowOf(competency));
    for (const { number, name, description } of levelsOf(competency)) {
      const text = { name: name ? `${number}. ${name}` : `Level ${number}`, description };
      rows.push({ ...competencyRow(ids.of(competency, number), text), parent: ids.of(competency) });
    }
  });
  await forEachPaced(roles, (role) => {
    const needs = Array.from(needsOf(role), ([competency, level]) => [
      ids.of(competency),
      ids.of(competency, level),
    ]);
    rows.push({ ...rowOf(role), related: unique(needs.flat()).join() });
  });
  const fields = Object.keys(COLUMNS) as (keyof Row)[];
  return {
    name: 'Moodle',
    header: Object.values(COLUMNS),
    rows: rows.map((row) => fields.map((field) => row[field] ?? '')),
  };
}

function competencyRow(id: string, text: { name: string; description: string | null } | undefined): Row {
  const whole = text?.name ?? '';
  // Moodle drops a row whose name PHP takes for empty.
  const name = ['', '0'].includes(whole) ? id : shortName(whole);
  const paragraphs = [name.endsWith('…') ? whole : '', text?.description ?? ''].filter(Boolean);
  const description = paragraphs
    .map((paragraph) => `<p>${html(paragraph).replaceAll('\n', '<br>')}</p>`)
    .join('');
  return { id, name, description, format: HTML_FORMAT, ruleOutcome: '0', ruleConfig: 'null' };
}

/** Gives each competency that a role's activities need, with the highest level asked, or 0. */
function needsIn({ mappings }: Selection): (role: Entity) => Map<Entity, number> {
  const byParent = groupBy(mappings, ({ parent }) => parent);
  return (role) => {
    const needs = new Map<Entity, number>();
    for (const { child, levels } of (byParent.get(role) ?? []).flatMap(
      ({ child }) => byParent.get(child) ?? [],
    ))
      needs.set(child, Math.max(needs.get(child) ?? 0, ...levels));
    return needs;
  };
}
