import type { OutputSheet } from '../../platform/index.js';
import { levelColumn } from '../sheets/entity-columns.js';
import { entitySheet, mappingSheet } from './sheets.js';

const EMPTY_SELECTION = { entities: [], mappings: [] };

const EXAMPLES: Record<string, string>[] = [
  {
    entity_type: 'POSITION',
    code: 'EXAMPLE-P1',
    language: 'en',
    name: 'School Nurse',
    description: 'Replace these example rows with your own.',
    other_names: 'School Health Nurse\nSHN',
  },
  {
    entity_type: 'POSITION',
    code: 'EXAMPLE-P1',
    language: 'hi',
    name: 'विद्यालय नर्स',
    description: 'अनुवाद के लिए वही कोड, नई पंक्ति में।',
  },
  { entity_type: 'ROLE', code: 'EXAMPLE-R1', language: 'en', name: 'Health screening' },
  { entity_type: 'ACTIVITY', code: 'EXAMPLE-A1', language: 'en', name: "Test pupils' eyesight" },
  {
    entity_type: 'COMPETENCY',
    code: 'EXAMPLE-C1',
    language: 'en',
    name: 'Vision testing',
    [levelColumn(1, 'name')]: 'Aware',
    [levelColumn(1, 'description')]: 'Sets up the chart.',
    [levelColumn(2, 'name')]: 'Independent',
    [levelColumn(2, 'description')]: 'Tests each eye and records the result.',
  },
];

const EXAMPLE_MAPPINGS = [
  ['POSITION', 'EXAMPLE-P1', 'ROLE', 'EXAMPLE-R1', ''],
  ['ROLE', 'EXAMPLE-R1', 'ACTIVITY', 'EXAMPLE-A1', ''],
  ['ACTIVITY', 'EXAMPLE-A1', 'COMPETENCY', 'EXAMPLE-C1', '1, 2'],
];

/** Returns the sheets of an export with one example chain, and without the columns that few people fill in. */
export async function templateSheets(): Promise<Record<'entities' | 'mappings', OutputSheet>> {
  const entities = await entitySheet(EMPTY_SELECTION);
  const header = entities.header.filter((column) =>
    /^(id|entity_type|code|language|name|description|type|area|competency_.*|other_names)$/.test(column),
  );
  return {
    entities: {
      ...entities,
      header,
      rows: EXAMPLES.map((example) => header.map((column) => example[column] ?? '')),
    },
    mappings: { ...(await mappingSheet(EMPTY_SELECTION)), rows: EXAMPLE_MAPPINGS },
  };
}
