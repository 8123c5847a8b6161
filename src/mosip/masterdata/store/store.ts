import type { Actor, Audit } from '../../../access/index.js';
import {
  assertHeapAvailable,
  type Caller,
  firstFew,
  type Graph,
  pluralise,
  RevisionLog,
  type Vault,
} from '../../../platform/index.js';
import type { MasterRecord } from '../model/record.js';
import type { MasterDataSettings } from '../settings.js';
import { Draft } from './draft.js';
import { Records } from './records.js';

export type Writer = Actor & Pick<Caller, 'idempotency'>;

/**
 * All access to master data goes through the store. Each write is one transaction, one revision in the log and one
 * audit event.
 */
export class Store {
  readonly #log: RevisionLog<MasterRecord>;

  constructor(
    graph: Graph,
    private readonly vault: Vault,
    private readonly audit: Audit,
    readonly languages: MasterDataSettings['languages'],
  ) {
    this.#log = new RevisionLog(graph, 'masterdata');
  }

  /** `work` never sees a partly committed write. It may be run twice to ensure that. */
  async read<Value>(work: (records: Records) => Promise<Value>): Promise<Value> {
    const { past } = this.#log;
    return (await this.#log.read((run) => work(new Records(run, this.vault, past, this.languages[0])))).value;
  }

  /** @param action the route's method and path template, for the revision log and the audit log */
  async write<Value>(
    writer: Writer,
    action: string,
    work: (draft: Draft) => Promise<Value>,
    { dryRun = false } = {},
  ): Promise<Value> {
    const by = writer.name ?? writer.via;
    const { languages } = this;
    if (dryRun)
      return this.read((records) => work(new Draft(records, languages, by, new Date().toISOString())));
    const result = await this.#log.write(async (log) => {
      const draft = new Draft(
        new Records(log.run, this.vault, log.past, languages[0]),
        languages,
        by,
        log.now,
      );
      const value = await work(draft);
      const { changes } = draft;
      await draft.stored.save(changes);
      const states = changes.flatMap(({ kind, before = null, after }) =>
        kind.sealed ? [] : { uid: after.uid, key: after.uid, before, after },
      );
      await log.append({ by, action }, states);
      const uids = changes.map(({ after }) => after.uid);
      const detail = `${action} changed ${pluralise(uids.length, 'record')}. ${firstFew(uids)}`.trim();
      await this.audit.record(writer, { action: 'masterdata-changed', target: uids[0], detail }, log.run);
      if (changes.length > 1) assertHeapAvailable();
      return value;
    }, writer.idempotency);
    return result.value;
  }
}
