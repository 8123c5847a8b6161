import type { Readable } from 'node:stream';
import pLimit from 'p-limit';
import { writeCsv, writeWorkbook } from '../../platform/index.js';
import { caseDocumentOf, titleOf } from '../case/document.js';
import { writeCasePackage } from '../case/package-json.js';
import { snapshotAt } from '../case/snapshot.js';
import { readMatrix } from '../matrix/matrix.js';
import { matrixSheet } from '../matrix/matrix-sheet.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { FrameworkSettings } from '../settings.js';
import { Snapshot } from '../snapshot/snapshot.js';
import type { StateReader, StateRequest } from '../store/state-reader.js';
import type { Store } from '../store/store.js';
import { fracSheets } from './frac.js';
import { writeGraphml } from './graphml.js';
import { moodleSheet } from './moodle.js';
import { select, type Selection } from './selection.js';
import { entitySheet, mappingSheet } from './sheets.js';

export interface ExportRequest extends StateRequest {
  format: 'xlsx' | 'csv' | 'graphml' | 'case' | 'moodle' | 'frac' | 'matrix';
  /** Which sheet a CSV file holds. */
  part?: 'entities' | 'mappings';
  type?: EntityType;
  language?: string;
  /** Narrows a matrix. */
  area?: string;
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
    private readonly states: StateReader,
    private readonly framework: FrameworkSettings['framework'],
  ) {}

  write(request: ExportRequest): Promise<{ content: Buffer | Readable; revision: number }> {
    return this.#oneAtATime(async () => {
      request.signal?.throwIfAborted();
      const { value, revision } = await this.states.read(request);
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

  async #writeNativeFormat(
    entities: Entity[],
    { format, part, type, language, area, signal }: ExportRequest,
  ): Promise<Buffer> {
    const { defaultLanguage } = this.store;
    const languages = { language: language ?? defaultLanguage, defaultLanguage };
    if (format === 'frac') return writeWorkbook(fracSheets(await select(entities), languages));
    if (format === 'matrix')
      return writeWorkbook([
        await matrixSheet(await readMatrix(await Snapshot.of(entities), languages, area)),
      ]);
    const selection = await select(entities, {
      type,
      languages: language ? languages : undefined,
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
      // The request may have used another letter case or a former code.
      ...(root && { root: entities[0]?.code ?? root }),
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

/** A file that is filtered by type contains none of the children, so it must not contain the mappings to them. */
function selfContained(selection: Selection, type: EntityType | undefined): Selection {
  return type ? { ...selection, mappings: [] } : selection;
}
