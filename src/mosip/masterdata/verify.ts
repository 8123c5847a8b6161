import { isDeepStrictEqual } from 'node:util';
import { chunks, groupBy, statement, unique } from '../../platform/index.js';
import { KINDS } from './kinds/all.js';
import type { Kind } from './model/declaration.js';
import { linksOf } from './model/kind.js';
import { type MasterRecord, uidOf } from './model/record.js';
import { levelOf, parentFieldOf } from './rules/hierarchies.js';
import type { Records } from './store/records.js';
import type { Store } from './store/store.js';

const REFERENCES = statement<{ uid: string; edges: string[] }>('mosip/masterdata/references-of-kind');

const NOW = Number.MAX_SAFE_INTEGER;
const RECORDS_PER_BATCH = 2000;

type Fault = [problem: string, uid: string];

/** Finds what an edit in Cypher can break, as no guard checks master data. Returns the records' uids, by problem. */
export async function verify(store: Store): Promise<Map<string, string[]>> {
  const faults: Fault[][] = [];
  const logged = await store.read(({ past }) => past.touchedBetween(0, NOW));
  const loggedByKind = groupBy(
    logged.map(({ uid }) => uid),
    (uid) => uid.slice(0, uid.indexOf(':')),
  );
  for (const kind of KINDS) {
    faults.push(await store.read((records) => brokenReferences(records, kind)));
    // Sealed records cannot be edited in Cypher, and have neither a log nor edges.
    if (!kind.sealed)
      faults.push(await store.read((records) => drift(records, kind, loggedByKind.get(kind.name) ?? [])));
  }
  const byProblem = groupBy(faults.flat(), ([problem]) => problem);
  return new Map(
    Array.from(byProblem, ([problem, same]) => [problem, unique(same.map(([, uid]) => uid)).sort()]),
  );
}

async function brokenReferences(records: Records, kind: Kind): Promise<Fault[]> {
  const faults: Fault[] = [];
  const all = linksOf(kind).length > 0 ? await records.all(kind) : [];
  for (const { field, to } of linksOf(kind)) {
    const referring = all.filter(({ values }) => (values[field] ?? null) !== null);
    const keys = referring.map(({ values }) => values[field] ?? null);
    const targets = new Map(
      (await records.findBy(to, to.key[0], keys)).map((target) => [target.uid, target]),
    );
    for (const record of referring) {
      const target = targets.get(uidOf(to, record.values[field]));
      if (!target) faults.push(['a record refers to one that does not exist', record.uid]);
      else if (field === parentFieldOf(kind) && levelOf(target) >= levelOf(record))
        faults.push(['a place or a zone is not below its parent', record.uid]);
    }
  }
  return faults;
}

async function drift(records: Records, kind: Kind, loggedUids: string[]): Promise<Fault[]> {
  const faults: Fault[] = [];
  const links = linksOf(kind);
  const rows = await records.run(REFERENCES, { kind: kind.name, edges: links.map(({ edge }) => edge) });
  const edges = new Map(rows.map((row) => [row.uid, row.edges.sort()]));
  for (const uid of loggedUids)
    if (!edges.has(uid)) faults.push(['a logged record is not in the graph', uid]);
  for (const uids of chunks([...edges.keys()], RECORDS_PER_BATCH)) {
    const states = await records.past.existingAt(uids, NOW);
    const keys = uids.map((uid) => uid.slice(kind.name.length + 1));
    for (const record of await records.repositoryOf(kind).get(kind, keys)) {
      const { uid, values } = record;
      const state = states.get(uid);
      if (!state) faults.push(['a record is not in the log', uid]);
      else if (!isDeepStrictEqual(contentOf(kind, state), contentOf(kind, record)))
        faults.push(['a record differs from its last logged state', uid]);
      const expected = links.flatMap(({ field, to, edge }) =>
        values[field] === null ? [] : `${edge} ${uidOf(to, values[field])}`,
      );
      if (!isDeepStrictEqual(edges.get(uid), expected.sort()))
        faults.push(["a record's edges differ from its references", uid]);
    }
  }
  return faults;
}

function contentOf(kind: Kind, { isActive, isDeleted, values, texts }: MasterRecord) {
  const fields = Object.keys(kind.fields);
  const byLanguage = Object.entries(texts).map(
    ([language, text]) => [language, fields.map((name) => text?.[name] ?? null)] as const,
  );
  return [isActive, isDeleted, fields.map((name) => values[name] ?? null), new Map(byLanguage)];
}
