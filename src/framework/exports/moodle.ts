import { bestVariant, forEachPaced, groupBy, type OutputSheet, unique } from '../../platform/index.js';
import { type Entity, LEVEL_NUMBERS } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';
import { escapeHtml, MoodleIds, shortName } from './moodle-text.js';
import { levelsInUse, type Selection } from './selection.js';

export const MOODLE_TYPES: EntityType[] = ['COMPETENCY', 'ROLE'];

/** Moodle's importer identifies the columns by their order, not by their headings. */
export const MOODLE_COLUMNS = {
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

type Row = Partial<Record<keyof typeof MOODLE_COLUMNS, string>>;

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

/**
 * A Moodle row can have only one parent. Levels are therefore children of their competency, and a role lists the
 * competencies that it requires as cross-references.
 */
export async function moodleSheet(
  framework: { id: string; title: string },
  selection: Selection,
  languages: Languages,
): Promise<OutputSheet> {
  const ofType = (wanted: EntityType) => selection.entities.filter(({ type }) => type === wanted);
  const competencies = ofType('COMPETENCY');
  const roles = ofType('ROLE');
  const ids = new MoodleIds([...competencies, ...roles]);
  const levelsOf = levelsInUse(selection, languages);
  const requirementsOf = requirementsIn(selection);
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
    const requirements = Array.from(requirementsOf(role), ([competency, level]) => [
      ids.of(competency),
      ids.of(competency, level),
    ]);
    rows.push({ ...rowOf(role), related: unique(requirements.flat()).join() });
  });
  const fields = Object.keys(MOODLE_COLUMNS) as (keyof Row)[];
  return {
    name: 'Moodle',
    header: Object.values(MOODLE_COLUMNS),
    rows: rows.map((row) => fields.map((field) => row[field] ?? '')),
  };
}

function competencyRow(id: string, text: { name: string; description: string | null } | undefined): Row {
  const fullName = text?.name ?? '';
  // Moodle drops a row whose name is empty to PHP, which includes '0'.
  const name = ['', '0'].includes(fullName) ? id : shortName(fullName);
  const paragraphs = [name.endsWith('…') ? fullName : '', text?.description ?? ''].filter(Boolean);
  const description = paragraphs
    .map((paragraph) => `<p>${escapeHtml(paragraph).replaceAll('\n', '<br>')}</p>`)
    .join('');
  return { id, name, description, format: HTML_FORMAT, ruleOutcome: '0', ruleConfig: 'null' };
}

/**
 * Returns a function that maps the competencies of a role's activities to the highest level required, or 0 if none is.
 */
function requirementsIn({ mappings }: Selection): (role: Entity) => Map<Entity, number> {
  const byParent = groupBy(mappings, ({ parent }) => parent);
  return (role) => {
    const requirements = new Map<Entity, number>();
    for (const { child, levels } of (byParent.get(role) ?? []).flatMap(
      ({ child }) => byParent.get(child) ?? [],
    ))
      requirements.set(child, Math.max(requirements.get(child) ?? 0, ...levels));
    return requirements;
  };
}
