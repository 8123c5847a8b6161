import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import { type Actor, type Audit, LOCAL_ACTOR } from '../../access/index.js';
import {
  ApiError,
  type AtRevision,
  type Graph,
  groupBy,
  type Head,
  jsonLength,
  type LogWriter,
  mapPaced,
  pluralise,
  type RevisionLog,
} from '../../platform/index.js';
import { differences } from '../history/differences.js';
import type { Entity } from '../model/entity.js';
import type { Snapshots } from '../snapshot/snapshots.js';
import type { Overlay, View } from '../snapshot/view.js';
import { Draft } from '../store/draft.js';
import type { Presenter, UseCase, WriteOptions } from '../store/edit.js';
import { assignEntityIds } from '../store/entity-ids.js';
import { viewSource } from '../store/entity-source.js';
import { type Preview, previewOf, rebaseAll } from './preview.js';
import { assertStatus, edited, type Proposal } from './proposal.js';
import {
  entriesOf,
  type EntryUpdate,
  proposalInGate,
  readProposal,
  saveEntries,
  saveProposal,
} from './records.js';

/** A proposal is read whole, and merged with each new revision. */
const MAX_ENTITIES = 25_000;
const MAX_CHARACTERS = 30_000_000;
const CACHED_PREVIEWS = 8;

interface Dependencies {
  graph: Graph;
  log: RevisionLog<Entity>;
  snapshots: Snapshots;
  audit: Audit;
  defaultLanguage: string;
}

interface Saving {
  action: string;
  by: string;
  caller?: Actor;
  /** The entities that keep their earlier base, because they have conflicts that nobody has settled. */
  unsettled?: Set<string>;
}

/** Reads the framework through a proposal, and writes into one. */
export class Proposals {
  readonly #previews = new LRUCache<string, Preview>({
    max: CACHED_PREVIEWS,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ merged }) => jsonLength([...merged.values()], MAX_CHARACTERS + 1),
  });

  constructor(private readonly dependencies: Dependencies) {}

  get(id: string): Promise<Proposal> {
    return readProposal(this.dependencies.graph, id);
  }

  /** The proposal is read first, so that the framework is at least as new as any of its bases. */
  async viewOf(id: string): Promise<View> {
    return (await this.previewOf(await this.get(id))).view;
  }

  async previewOf(proposal: Proposal, head?: Head): Promise<Preview> {
    assertStatus(proposal);
    const { graph, snapshots } = this.dependencies;
    const live = await snapshots.view(head);
    const key = [proposal.id, proposal.version, live.snapshot.head.epoch, live.revision].join();
    const cached = this.#previews.get(key);
    if (cached) return cached;
    const preview = await previewOf(live, await entriesOf(graph.read, proposal.id, proposal.version));
    this.#previews.set(key, preview);
    return preview;
  }

  /** Runs a use case on the framework as proposed, and saves its changes in the proposal. */
  async write<Value, Result>(
    id: string,
    action: string,
    options: WriteOptions,
    work: UseCase<Value>,
    present: Presenter<Value, Result>,
  ): Promise<AtRevision<Result>> {
    const { graph, log, snapshots } = this.dependencies;
    const { by, caller } = options;
    if (options.dryRun) {
      const proposal = await this.get(id);
      const preview = await this.previewOf(proposal);
      const { value, changes } = await this.#run(
        proposal,
        preview,
        { by, at: new Date().toISOString() },
        work,
      );
      await assignEntityIds(graph.read, changes);
      return { value: present(value, preview.live.revision), revision: preview.live.revision };
    }
    // Other writers should not wait while the snapshot catches up.
    await snapshots.current();
    return log.write(async (writer) => {
      const proposal = await proposalInGate(writer.run, id);
      const preview = await this.previewOf(proposal, writer.head);
      const { value, changes } = await this.#run(proposal, preview, { by, at: writer.now }, work);
      // The ids are taken now, so that the ones that the author is told are still right after the approval.
      await (
        await assignEntityIds(writer.run, changes)
      )();
      const made = await mapPaced(changes, (change) =>
        isDeepStrictEqual(change.before, change.after) ? undefined : change,
      );
      const states = new Map(made.map(({ uid, after }) => [uid, after]));
      await this.save(writer, proposal, preview, states, {
        action,
        by,
        caller,
        unsettled: unsettledIn(preview, states),
      });
      return present(value, writer.revision);
    }, options.idempotency);
  }

  /** Saves new states as the proposal's next version. An entity that is back in its live state leaves the proposal. */
  async save(
    { run, now, revision }: LogWriter<Entity>,
    proposal: Proposal,
    { live, entries }: Preview,
    states: Overlay,
    { action, by, caller = LOCAL_ACTOR, unsettled }: Saving,
  ): Promise<Proposal> {
    if (states.size === 0) return proposal;
    const current = await live.statesOf([...states.keys()]);
    const all = new Map(Array.from(entries, ([uid, { state }]) => [uid, state]));
    const updates = await mapPaced(states, ([uid, state]): EntryUpdate => {
      const isLive = differences(current.get(uid) ?? null, state).length === 0;
      if (isLive) all.delete(uid);
      else all.set(uid, state);
      const base = (unsettled?.has(uid) ? entries.get(uid)?.base : undefined) ?? revision;
      return { uid, state, base: isLive ? null : base };
    });
    assertWithinLimits(all);
    const next = { ...edited(proposal, by), entities: all.size, updatedAt: now };
    await saveEntries(run, next, updates, { at: now, by });
    const detail = `version ${next.version}: ${action}, ${pluralise(states.size, 'change')}`;
    await this.dependencies.audit.record(caller, { action: 'proposal-edited', target: next.id, detail }, run);
    return saveProposal(run, next);
  }

  async #run<Value>(
    proposal: Proposal,
    { view }: Preview,
    stamp: { by: string; at: string },
    work: UseCase<Value>,
  ) {
    const { graph, log, defaultLanguage } = this.dependencies;
    const { past } = log;
    async function proposedAt(uids: readonly string[], revision: number, version = proposal.version) {
      const wanted = new Set(uids);
      const entries = (await entriesOf(graph.read, proposal.id, version)).filter(({ uid }) =>
        wanted.has(uid),
      );
      const states = await past.existingAt(uids, revision);
      for (const [uid, { state }] of await rebaseAll(past, entries, revision)) {
        if (state) states.set(uid, state);
        else states.delete(uid);
      }
      return states;
    }
    const draft = new Draft(viewSource(view));
    const value = await work({ draft, stamp, ...view.snapshot.head, past, defaultLanguage, proposedAt });
    return { value, changes: draft.changes };
  }
}

/** A write settles an entity's conflicts if it gives each of their fields a new value. */
function unsettledIn({ conflicts, view }: Preview, states: Overlay): Set<string> {
  const ofValues = conflicts.filter(({ uid, kind }) => kind === 'value' && states.has(uid));
  const unsettled = [...groupBy(ofValues, ({ uid }) => uid)].filter(([uid, own]) => {
    const written = differences(view.overlay.get(uid) ?? null, states.get(uid) ?? null).map(({ id }) => id);
    return own.some(({ difference }) => !written.includes(difference.id));
  });
  return new Set(unsettled.map(([uid]) => uid));
}

function assertWithinLimits(states: Overlay): void {
  if (states.size <= MAX_ENTITIES && jsonLength([...states.values()], MAX_CHARACTERS + 1) <= MAX_CHARACTERS)
    return;
  const limits = `${MAX_ENTITIES.toLocaleString('en')} entities and ${pluralise(MAX_CHARACTERS, 'character')}`;
  throw new ApiError('LIMIT_EXCEEDED', `A proposal holds up to ${limits}. Split this one into several.`);
}
