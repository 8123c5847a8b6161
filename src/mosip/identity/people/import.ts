import { isDeepStrictEqual } from 'node:util';
import { Type } from '@sinclair/typebox';
import {
  forEachPaced,
  mapPaced,
  type Place,
  placeName,
  pluralise,
  type SheetReport,
} from '../../../platform/index.js';
import { oneOf } from '../../protocol/index.js';
import { type Collections, openCollections } from '../collections.js';
import type { Services } from '../services.js';
import { changePeople } from './change-people.js';
import { matchKeysOf } from './match-keys.js';
import { type PersonReader, personReader } from './person-request.js';
import { type PersonRow, readPeople } from './read-sheets.js';
import { Recogniser } from './recogniser.js';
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
      const changes = await plan(services, collections, sheets.personRows, readPerson, report);
      report.assertNoErrors();
      return { changes, result: { ...summarise(changes, query.dryRun), warnings: report.warnings } };
    };
    // Other writers should not wait while the roster is loaded.
    await services.roster.current();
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

/** Turns rows into changes. A row updates the person whom its UIN or its other values identify, or else registers one. */
async function plan(
  { roster, schema }: Services,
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
  const parsed = await mapPaced(personRows, ({ place, request }) => {
    const [row] = tryRow(place, () => {
      const given = uinIn(request.identity);
      const keys = matchKeysOf(schema, request);
      // Without keys, a row is compared as the record that it would become.
      return {
        place,
        request,
        given,
        keys: keys.digest && !given ? matchKeysOf(schema, readPerson(request, '')) : keys,
      };
    });
    return row;
  });
  const everybody = await roster.current();
  const recogniser = await Recogniser.of(
    everybody.values(),
    parsed.map(({ keys }) => keys),
  );
  const givenUins = parsed.flatMap(({ given }) => given ?? []);
  const generated = await newUins(collections, parsed.length - givenUins.length, givenUins);
  const rows = await mapPaced(parsed, ({ place, request, given, keys }) => {
    const [row] = tryRow(place, () => {
      const { uin, field } = (given ? undefined : recogniser.find(keys)) ?? {
        uin: given ?? generated.pop() ?? '',
        field: 'UIN',
      };
      recogniser.assertOwnIds({ ...keys, uin }, everybody.get(uin));
      if (!everybody.has(uin) && field === 'UIN') recogniser.add({ ...keys, uin });
      return { place, request, uin, field };
    });
    return row;
  });

  const storedUins = rows.flatMap(({ uin }) => (everybody.has(uin) ? uin : []));
  const known = new Map((await collections.people.getAll(storedUins)).map((person) => [person.uin, person]));
  const erased = await erasedAmong(collections, givenUins);
  const firstPlaces = new Map<string, Place>();
  const changes: (Change & { place: Place })[] = [];
  await forEachPaced(rows, ({ place, request, uin, field }) => {
    const before = known.get(uin);
    const first = firstPlaces.get(uin);
    firstPlaces.set(uin, first ?? place);
    tryRow(place, () => {
      if (first) refuse('taken', field, `is also in ${placeName(first).replace(/^Row/, 'row')}`);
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
