import { isDeepStrictEqual } from 'node:util';
import { Type } from '@sinclair/typebox';
import { pluralise, forEachPaced, type Place, placeName, type SheetReport } from '../../../platform/index.js';
import { oneOf } from '../../protocol/index.js';
import type { Files } from '../collections.js';
import { changePeople, registrarRoute, REPOSITORY } from './change-people.js';
import { type PersonReader, personReader } from './person-request.js';
import { type Line, readPeople } from './read-sheets.js';
import { RecordFault, refuse } from './record-error.js';
import { type Change, clashesIn, erasedAmong, newUins, savePeople, uinIn } from './store.js';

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
  sheets: 20,
  query: Type.Partial(
    Type.Object({
      dryRun: Type.Boolean({ description: 'Check and count, and store nothing.' }),
      language: Type.String({ pattern: '^[A-Za-z]{3}$', description: 'Of the columns that name none.' }),
      encoding: Type.String({ description: 'The code page of CSV files, such as windows-1256.' }),
      dateOrder: oneOf(['dmy', 'mdy']),
    }),
  ),
  response: RESULT,
  async handle({ caller, files: uploaded, query }, services) {
    const language = query.language?.toLowerCase() ?? services.masterData.primaryLanguage;
    const sheets = await readPeople(services.schema, uploaded, { ...query, language });
    const readPerson = await personReader(
      services,
      sheets.lines.map(({ request }) => request),
    );
    return changePeople(
      services,
      query.dryRun ? { ...caller, idempotency: undefined } : caller,
      async (files, note) => {
        const report = sheets.report.copy();
        const changes = await plan(files, sheets.lines, readPerson, report);
        if (report.faults.length > 0) throw report.refusal();
        const people = changes.map((change) => ({
          row: placeName(change.place),
          UIN: query.dryRun && !change.before ? '' : change.after.uin,
          outcome: outcomeOf(change),
        }));
        const [created = 0, updated = 0, unchanged = 0] = OUTCOMES.map(
          (wanted) => people.filter(({ outcome }) => outcome === wanted).length,
        );
        if (!query.dryRun) {
          await savePeople(
            files,
            changes.filter((change) => outcomeOf(change) !== 'unchanged'),
          );
          await note(
            undefined,
            `A sheet registered ${pluralise(created, 'record')}, and changed ${updated}.`,
          );
        }
        return { created, updated, unchanged, people, warnings: report.warnings };
      },
    );
  },
});

const outcomeOf = ({ before, after }: Change): (typeof OUTCOMES)[number] =>
  before ? (isDeepStrictEqual(before, after) ? 'unchanged' : 'updated') : 'created';

/** A row with a known UIN changes that person, and any other registers one. */
async function plan(files: Files, lines: Line[], readPerson: PersonReader, report: SheetReport) {
  const tell = (place: Place, { field, fault }: RecordFault) => {
    report.problem(place, field, `${fault}.`);
  };
  const attempt = <Value>(place: Place, work: () => Value): Value[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      tell(place, error);
      return [];
    }
  };
  const rows = lines.flatMap((line) =>
    attempt(line.place, () => ({ ...line, given: uinIn(line.request.identity) })),
  );
  const named = rows.flatMap(({ given }) => given ?? []);
  const known = new Map((await files.people.getAll(named)).map((person) => [person.uin, person]));
  const [erased, fresh] = [
    await erasedAmong(files, named),
    await newUins(files, rows.length - named.length, named),
  ];
  const firstPlaces = new Map<string, Place>();
  const changes: (Change & { place: Place })[] = [];
  await forEachPaced(rows, ({ place, request, given }) => {
    const uin = given ?? fresh.pop() ?? '';
    const [before, first] = [known.get(uin), firstPlaces.get(uin)];
    firstPlaces.set(uin, first ?? place);
    attempt(place, () => {
      if (first) refuse('taken', 'UIN', `is also in ${placeName(first).replace(/^Row/, 'row')}`);
      if (erased.has(uin)) refuse('taken', 'UIN', 'has been erased, and is never given again');
      changes.push({ place, before, after: readPerson(request, uin, before) });
    });
  });
  const clashes = await clashesIn(files, changes);
  changes.forEach(({ place }, index) => {
    if (clashes[index]) tell(place, clashes[index]);
  });
  return changes;
}
