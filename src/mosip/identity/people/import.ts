import { isDeepStrictEqual } from 'node:util';
import { Type } from '@sinclair/typebox';
import { forEachPaced, type Place, placeName, pluralise, type SheetReport } from '../../../platform/index.js';
import { oneOf } from '../../protocol/index.js';
import { type Collections, openCollections } from '../collections.js';
import { changePeople } from './change-people.js';
import { type PersonReader, personReader } from './person-request.js';
import { type PersonRow, readPeople } from './read-sheets.js';
import { RecordError, refuse } from './record-error.js';
import { registrarRoute, REPOSITORY } from './registrar-route.js';
import { type Change, erasedAmong, findConflicts, newUins, savePeople, uinIn } from './store.js';

const OUTCOMES = ['created', 'updated', 'unchanged'] as const;

const RESULT = Type.Object({
  created: Type.Integer(),
  updated: Type.Integer(),
  unchanged: Type.Integer(),
  people: Type.Array(Type.Object({ row: Type.String(), UIN: Type.String(), outcome: oneOf(OUTCOMES) })),
  warnings: Type.Array(Type.String()),
});

export type ImportResult = typeof RESULT.static;

export const IMPORT_ROUTE = registrarRoute('People')({
  endpoint: `POST ${REPOSITORY}/identity/import`,
  summary: 'Load people from CSV and XLSX files, all or nothing',
  writes: true,
  maxFiles: 20,
  query: Type.Partial(
    Type.Object({
      dryRun: Type.Boolean({ description: 'Check and count, and store nothing.' }),
      language: Type.String({
        pattern: '^[A-Za-z]{3}$',
        description: 'The language of multilingual columns whose heading names none.',
      }),
      encoding: Type.String({ description: 'The code page of CSV files, such as windows-1256.' }),
      dateOrder: oneOf(['dmy', 'mdy']),
      strict: Type.Boolean({ description: 'Treat every warning as an error.' }),
    }),
  ),
  response: RESULT,
  async handle({ caller, files: uploaded, query }, services) {
    const language = query.language?.toLowerCase() ?? services.masterData.primaryLanguage;
    const sheets = await readPeople(services.schema, uploaded, { ...query, language });
    const readPerson = await personReader(
      services,
      sheets.personRows.map(({ request }) => request),
    );
    const planned = async (collections: Collections) => {
      const report = sheets.report.copy();
      const changes = await plan(collections, sheets.personRows, readPerson, report);
      report.assertNoErrors();
      return { changes, result: { ...summarise(changes, query.dryRun), warnings: report.warnings } };
    };
    if (query.dryRun) return (await planned(openCollections(services.vault))).result;
    return changePeople(services, caller, async (collections, recordAudit) => {
      const { changes, result } = await planned(collections);
      await savePeople(
        collections,
        changes.filter((change) => outcomeOf(change) !== 'unchanged'),
      );
      await recordAudit(
        undefined,
        `A sheet registered ${pluralise(result.created, 'record')}, and changed ${result.updated}.`,
      );
      return result;
    });
  },
});

const outcomeOf = ({ before, after }: Change): (typeof OUTCOMES)[number] =>
  before ? (isDeepStrictEqual(before, after) ? 'unchanged' : 'updated') : 'created';

function summarise(changes: (Change & { place: Place })[], isDryRun = false) {
  const people = changes.map((change) => ({
    row: placeName(change.place),
    UIN: isDryRun && !change.before ? '' : change.after.uin,
    outcome: outcomeOf(change),
  }));
  const [created = 0, updated = 0, unchanged = 0] = OUTCOMES.map(
    (wanted) => people.filter(({ outcome }) => outcome === wanted).length,
  );
  return { created, updated, unchanged, people };
}

/** Turns rows into changes. A row with a known UIN updates that person, and any other row registers a new one. */
async function plan(
  collections: Collections,
  personRows: PersonRow[],
  readPerson: PersonReader,
  report: SheetReport,
) {
  const reportProblem = (place: Place, { field, problem }: RecordError) => {
    report.addError(place, field, `${problem}.`);
  };
  const tryRow = <Value>(place: Place, work: () => Value): Value[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      reportProblem(place, error);
      return [];
    }
  };
  const rows = personRows.flatMap((row) =>
    tryRow(row.place, () => ({ ...row, given: uinIn(row.request.identity) })),
  );
  const givenUins = rows.flatMap(({ given }) => given ?? []);
  const known = new Map((await collections.people.getAll(givenUins)).map((person) => [person.uin, person]));
  const erased = await erasedAmong(collections, givenUins);
  const generated = await newUins(collections, rows.length - givenUins.length, givenUins);
  const firstPlaces = new Map<string, Place>();
  const changes: (Change & { place: Place })[] = [];
  await forEachPaced(rows, ({ place, request, given }) => {
    const uin = given ?? generated.pop() ?? '';
    const before = known.get(uin);
    const first = firstPlaces.get(uin);
    firstPlaces.set(uin, first ?? place);
    tryRow(place, () => {
      if (first) refuse('taken', 'UIN', `is also in ${placeName(first).replace(/^Row/, 'row')}`);
      if (erased.has(uin)) refuse('taken', 'UIN', 'has been erased, and cannot be reused');
      changes.push({ place, before, after: readPerson(request, uin, before) });
    });
  });
  const conflicts = await findConflicts(collections, changes);
  changes.forEach(({ place }, index) => {
    if (conflicts[index]) reportProblem(place, conflicts[index]);
  });
  return changes;
}
