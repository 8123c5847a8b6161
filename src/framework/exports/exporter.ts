import type { Readable } from 'node:stream';
import pLimit from 'p-limit';
import { type Head, type Run, statement, writeCsv, writeWorkbook } from '../../platform/index.js';
import { caseDocumentOf, titleOf } from '../case/document.js';
import { writeCasePackage } from '../case/package-json.js';
import { snapshotAt } from '../case/snapshot.js';
import { currentSubtree, everythingAt, subtreeAt } from '../history/past-entities.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { FrameworkSettings } from '../settings.js';
import { allUids, loadEntities, requireHolder } from '../store/load.js';
import type { Guard } from '../store/guard.js';
import type { Store } from '../store/store.js';
import { fracSheets } from './frac.js';
import { writeGraphml } from './graphml.js';
import { moodleSheet } from './moodle.js';
import { select, type Selection } from './selection.js';
import { entitySheet, mappingSheet } from './sheets.js';

const UIDS_UNDER = statement<{ uid: string }>('framework/uids-under');

export interface ExportRequest {
  format: 'xlsx' | 'csv' | 'graphml' | 'case' | 'moodle' | 'frac';
  /** Which sheet a CSV file holds. */
  part?: 'entities' | 'mappings';
  root?: string;
  type?: EntityType;
  language?: string;
  asOf?: string;
  origin: string;
  /** Stops the export before its next step. */
  signal?: AbortSignal;
}

/** Writes the framework, or a part of it, in one of its formats. */
export class Exporter {
  // Exports are built one at a time, because each holds the whole framework in memory. The contract's `exports` queue
  // bounds how many wait here.
  readonly #oneAtATime = pLimit(1);

  constructor(
    private readonly store: Store,
    private readonly guard: Guard,
    private readonly framework: FrameworkSettings['framework'],
  ) {}

  write(request: ExportRequest): Promise<{ content: Buffer | Readable; revision: number }> {
    return this.#oneAtATime(async () => {
      request.signal?.throwIfAborted();
      const { value, revision } = await this.#read(request);
      request.signal?.throwIfAborted();
      const isInterop = request.format === 'case' || request.format === 'moodle';
      return {
        content: await (isInterop
          ? this.#writeInteropFormat(value, revision, request)
          : this.#writeNativeFormat(value, request)),
        revision,
      };
    });
  }

  async #read({ root, asOf }: ExportRequest) {
    const { log, snapshots } = this.store;
    if (asOf === undefined) {
      const fromLog = (head?: Head) =>
        snapshots.read(async ({ head: { revision }, entities }) => {
          if (root !== undefined) return currentSubtree(log.past, root, revision);
          return [
            ...(
              await log.past.existingAt(
                entities.map(({ uid }) => uid),
                revision,
              )
            ).values(),
          ];
        }, head);
      // The whole graph takes so long to read that a commit is likely to overlap it, and the log is faster anyway.
      if (root === undefined && this.guard.isActive) return fromLog();
      return log.readWithFallback(async (run) => loadEntities(run, await uidsUnder(run, root)), fromLog);
    }
    const revision = await log.revisionAsOf(asOf, 'asOf');
    return {
      revision,
      value: await (root === undefined
        ? everythingAt(log.past, revision)
        : subtreeAt(log.past, root, revision)),
    };
  }

  async #writeNativeFormat(
    entities: Entity[],
    { format, part, type, language, signal }: ExportRequest,
  ): Promise<Buffer> {
    const { defaultLanguage } = this.store;
    if (format === 'frac')
      return writeWorkbook(
        fracSheets(await select(entities), { language: language ?? defaultLanguage, defaultLanguage }),
      );
    const selection = await select(entities, {
      type,
      languages: language ? { language, defaultLanguage } : undefined,
    });
    signal?.throwIfAborted();
    if (format === 'csv')
      return writeCsv(await (part === 'mappings' ? mappingSheet : entitySheet)(selection));
    const contents = selfContained(selection, type);
    if (format === 'graphml') return writeGraphml(contents, defaultLanguage);
    const sheets = [await entitySheet(contents), await mappingSheet(contents)];
    signal?.throwIfAborted();
    return writeWorkbook(sheets);
  }

  async #writeInteropFormat(
    entities: Entity[],
    revision: number,
    request: ExportRequest,
  ): Promise<Buffer | Readable> {
    const { log, defaultLanguage } = this.store;
    const { origin, root, type, language = defaultLanguage } = request;
    const selection = selfContained(await select(entities, { type }), type);
    const snapshot = await snapshotAt(log.past, revision, {
      origin,
      framework: this.framework,
      defaultLanguage,
    });
    request.signal?.throwIfAborted();
    const filters = {
      ...(root && { root: storedRootCode(entities, root) }),
      ...(type && { entityType: type }),
    };
    if (request.format === 'case')
      return writeCasePackage(log.past, caseDocumentOf(snapshot, language, filters), selection);
    // Moodle's import always creates a new framework and never updates one, so each revision needs its own id.
    const id = ['cadre', `r${revision}`, language, ...Object.values(filters)].join('-');
    return writeCsv(
      await moodleSheet({ id, title: titleOf(snapshot, language, filters) }, selection, {
        language,
        defaultLanguage,
      }),
    );
  }
}

async function uidsUnder(run: Run, root: string | undefined): Promise<string[]> {
  if (root === undefined) return allUids(run);
  return (await run(UIDS_UNDER, { uid: (await requireHolder(run, root)).uid })).map(({ uid }) => uid);
}

/** Returns the root's code as it is stored. The request may have used another letter case or a former code. */
function storedRootCode(entities: Entity[], requested: string): string {
  const children = new Set(entities.flatMap(({ children }) => children.map(({ uid }) => uid)));
  return entities.find(({ uid }) => !children.has(uid))?.code ?? requested;
}

/** A file that is filtered by type contains none of the children, so it must not contain the mappings to them. */
function selfContained(selection: Selection, type: EntityType | undefined): Selection {
  return type ? { ...selection, mappings: [] } : selection;
}
