import { type AtRevision, type Graph, RevisionLog } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import { logDirectEdits } from './direct-edits.js';
import { Draft } from './draft.js';
import { assignEntityIds } from './entity-ids.js';
import { saveChanges } from './save.js';

export interface WriteOptions {
  by: string;
  dryRun?: boolean;
}

/** What a use case works with, while no other writer runs. */
export interface Edit {
  draft: Draft;
  stamp: Stamp;
  /** The revision that the draft starts from. */
  revision: number;
  /** Those of `entities` that a revision after `revision` changed. */
  changedSince: (revision: number, entities: readonly Entity[]) => Promise<Entity[]>;
}

/** The one way to change the framework: each write is a transaction, and a revision of the log. */
export class Store {
  readonly log: RevisionLog<Entity>;

  constructor(
    graph: Graph,
    readonly defaultLanguage: string,
  ) {
    this.log = new RevisionLog(graph, 'framework');
  }

  write<Value>(
    action: string,
    options: WriteOptions,
    work: (edit: Edit) => Promise<Value>,
  ): Promise<AtRevision<Value>> {
    const { log, defaultLanguage } = this;
    return log.write(async (writer) => {
      // These go first, as a revision of their own, so that this write's author is not credited with them.
      await logDirectEdits(log, writer, defaultLanguage);
      const { run, revision } = writer;
      const draft = new Draft(run);
      const changedSince: Edit['changedSince'] = async (since, entities) => {
        const states = await log.statesAt(
          entities.map(({ uid }) => uid),
          revision,
          run,
        );
        return entities.filter(({ uid }) => (states.get(uid)?.revision ?? 0) > since);
      };
      const value = await work({ draft, stamp: { by: options.by, at: writer.now }, revision, changedSince });

      const { changes } = draft;
      const recordIds = await assignEntityIds(run, changes);
      if (options.dryRun) return value;
      await recordIds();
      await saveChanges(run, changes, { defaultLanguage });
      await writer.append(options.by, action, changes);
      return value;
    });
  }

  async logDirectEdits(): Promise<void> {
    if (!(await this.log.hasDirectEdits())) return;
    await this.log.write((writer) => logDirectEdits(this.log, writer, this.defaultLanguage));
  }
}
