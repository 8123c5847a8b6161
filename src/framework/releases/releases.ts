import type { Audit } from '../../access/index.js';
import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type Caller,
  type Graph,
  type LogWriter,
  quoted,
  type Run,
  statement,
} from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { readIdentifier } from '../model/inputs.js';

const LIST = statement<{ json: string }>('framework/releases/list');
const SAVE = statement('framework/releases/save');

type Release = Schemas['Release'];
/** A withdrawn release stays stored, so that its name never comes to mean something else. */
type StoredRelease = Release & { withdrawnAt?: string };

export class Releases {
  constructor(
    private readonly graph: Graph,
    private readonly audit: Audit,
  ) {}

  /** The latest revision first. */
  async list(): Promise<Release[]> {
    return (await load(this.graph.onLeader, null))
      .filter(({ withdrawnAt }) => !withdrawnAt)
      .sort((a, b) => b.revision - a.revision || b.publishedAt.localeCompare(a.publishedAt));
  }

  async get(name: string, run: Run = this.graph.onLeader): Promise<Release> {
    const [release] = await load(run, keyOf(readIdentifier(name, 'release')));
    if (release && !release.withdrawnAt) return release;
    throw new ApiError(
      'NOT_FOUND',
      release
        ? `The release ${quoted(release.name)} has been withdrawn.`
        : `There is no release ${quoted(name)}.`,
    );
  }

  async publish(
    writer: LogWriter<Entity>,
    caller: Caller,
    { name, notes, revision = writer.revision }: Pick<Release, 'name' | 'notes'> & { revision?: number },
  ): Promise<Release> {
    if (revision === 0)
      throw new ApiError('INVALID_REQUEST', 'The framework is empty, so there is nothing to release.');
    if (revision > writer.revision)
      throw new ApiError(
        'INVALID_REQUEST',
        `There is no revision ${revision}. The newest is ${writer.revision}.`,
      );
    const [taken] = await load(writer.run, keyOf(name));
    if (taken)
      throw new ApiError(
        'ALREADY_EXISTS',
        `${quoted(taken.name)} has been used for a release. Choose another name.`,
      );
    const release = {
      name,
      notes,
      revision,
      publishedAt: writer.now,
      publishedBy: caller.name ?? 'anonymous',
    };
    await this.#save(writer, caller, release);
    return release;
  }

  async withdraw(writer: LogWriter<Entity>, caller: Caller, name: string): Promise<Release> {
    const release = await this.get(name, writer.run);
    await this.#save(writer, caller, { ...release, withdrawnAt: writer.now });
    return release;
  }

  async #save(writer: LogWriter<Entity>, caller: Caller, release: StoredRelease): Promise<void> {
    const { name, revision, withdrawnAt } = release;
    await writer.run(SAVE, { key: keyOf(name), json: JSON.stringify(release) });
    const action = withdrawnAt ? 'release-withdrawn' : 'release-published';
    await this.audit.record(caller, { action, target: name, detail: `revision ${revision}` }, writer.run);
    writer.invalidateReads();
  }
}

async function load(run: Run, key: string | null): Promise<StoredRelease[]> {
  return (await run(LIST, { key })).map(({ json }) => JSON.parse(json) as StoredRelease);
}
