import {
  chunks,
  groupBy,
  mapPaced,
  type Past,
  type Run,
  runForRows,
  statement,
} from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { linkOf } from '../model/kind.js';
import { foldCase, type MasterRecord, uidOf, type Value } from '../model/record.js';
import { changedLinks, recordsOf, rowToSave, type StoredRecord } from './nodes.js';
import { NAME_KEY, type RecordChange, type Repository, type Search } from './repository.js';

const GET = statement<StoredRecord>('mosip/masterdata/records-get');
const OF_KIND = statement<StoredRecord>('mosip/masterdata/records-of-kind');
const REFERRING = statement<StoredRecord>('mosip/masterdata/records-referring');
const NAMED = statement<StoredRecord>('mosip/masterdata/records-named');
const WITH_TEXT = statement<StoredRecord>('mosip/masterdata/records-with-text');
const SEARCH = statement<{ total: number; page: StoredRecord[] }>('mosip/masterdata/search');
const SAVE = statement('mosip/masterdata/records-save');
const CREATE_REFERENCES = statement('mosip/masterdata/references-create');

const EVERY_REVISION = { after: 0, before: Number.MAX_SAFE_INTEGER, limit: 2 ** 31 - 1 };
/** Batches are small because a template's text may be long. */
const RECORDS_PER_STATEMENT = 250;

/**
 * Stores records so that analysts can query them: a node, a text node for each language, and an edge for each
 * reference.
 */
export class GraphRepository implements Repository {
  constructor(
    private readonly run: Run,
    private readonly past: Past<MasterRecord>,
    private readonly primaryLanguage: string,
  ) {}

  async get(kind: Kind, keys: readonly string[]) {
    return recordsOf(
      kind,
      await runForRows(
        this.run,
        GET,
        keys.map((key) => uidOf(kind, key)),
      ),
    );
  }

  async all(kind: Kind, langCode?: string) {
    return recordsOf(
      kind,
      await this.run(OF_KIND, { kind: kind.name, field: null, values: [], langCode: langCode ?? null }),
    );
  }

  async findBy(kind: Kind, field: string, values: readonly Value[]) {
    return recordsOf(kind, await this.#findBy(kind, field, values));
  }

  async search(kind: Kind, search: Search) {
    const [{ total, page } = { total: 0, page: [] }] = await this.run(SEARCH, { kind: kind.name, ...search });
    return { total, page: recordsOf(kind, page) };
  }

  async versions(kind: Kind, key: string) {
    return (await this.past.versions([uidOf(kind, key)], EVERY_REVISION)).flatMap(({ after }) => after ?? []);
  }

  async save(changes: readonly RecordChange[]): Promise<void> {
    for (const [{ label }, ofKind] of groupBy(changes, ({ kind }) => kind)) {
      for (const batch of chunks(ofKind, RECORDS_PER_STATEMENT))
        await this.run(SAVE, { label, rows: batch.map((change) => rowToSave(change, this.primaryLanguage)) });
    }
    const references = await mapPaced(changes, ({ kind, before, after }) =>
      changedLinks({ kind, before, after }).flatMap(({ field, to, edge }) =>
        after.values[field] === null ? [] : { edge, from: after.uid, to: uidOf(to, after.values[field]) },
      ),
    );
    for (const [edge, rows] of groupBy(references.flat(), ({ edge }) => edge))
      await runForRows(this.run, CREATE_REFERENCES, rows, { edge });
  }

  #findBy(kind: Kind, field: string, values: readonly Value[]): Promise<StoredRecord[]> {
    if (field === NAME_KEY) return runForRows(this.run, NAMED, values, { kind: kind.name });
    if (kind.fields[field]?.translated)
      return this.run(WITH_TEXT, { kind: kind.name, field, values: values.map(foldCase) });
    const link = linkOf(kind, field);
    if (!link || values.includes(null))
      return this.run(OF_KIND, { kind: kind.name, field, values, langCode: null });
    const targets = values.map((value) => uidOf(link.to, value));
    return runForRows(this.run, REFERRING, targets, { kind: kind.name, edge: link.edge });
  }
}
