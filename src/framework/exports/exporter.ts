import type { Readable } from 'node:stream';
import pLimit from 'p-limit';
import { type Run, statement, writeCsv, writeWorkbook } from '../../platform/index.js';
import { writeCasePackage } from '../case/package-json.js';
import { editionAt, titleOf, volumeOf } from '../case/snapshot.js';
import { everythingAt, subtreeAt } from '../history/past-entities.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { FrameworkSettings } from '../settings.js';
import { allUids, loadEntities, requireHolder } from '../store/load.js';
import type { Store } from '../store/store.js';
import { writeGraphml } from './graphml.js';
import { moodleSheet } from './moodle.js';
import { select, type Selection } from './selection.js';
import { entitySheet, mappingSheet } from './sheets.js';

const UIDS_UNDER = statement<{ uid: string }>('framework/uids-under');

export interface ExportRequest {
  format: 'xlsx' | 'csv' | 'graphml' | 'case' | 'moodle';
  /** Which sheet a CSV file holds. */
  part?: 'entities' | 'mappings';
  root?: string;
  type?: EntityType;
  language?: string;
  asOf?: string;
  origin: string;
}

/** Writes the framework, or a part of it, in one of its formats. */
export class Exporter {
  // An export holds the whole framework in memory, and anyone may ask for one.
  readonly #oneAtATime = pLimit(1);

  constructor(
    private readonly store: Store,
    private readonly framework: FrameworkSettings['framework'],
  ) {}

  write(request: ExportRequest): Promise<{ content: Buffer | Readable; revision: number }> {
    return this.#oneAtATime(async () => {
      const { value, revision } = await this.#read(request);
      const isStandard = request.format === 'case' || request.format === 'moodle';
      return {
        content: await (isStandard ? this.#standard(value, revision, request) : this.#own(value, request)),
        revision,
      };
    });
  }

  async #read({ root, asOf }: ExportRequest) {
    const { log } = this.store;
    if (asOf === undefined) return log.read(async (run) => loadEntities(run, await uidsUnder(run, root)));
    const revision = await log.revisionAsOf(asOf, 'asOf');
    return {
      revision,
      value: await (root === undefined
        ? everythingAt(log.past, revision)
        : subtreeAt(log.past, root, revision)),
    };
  }

  async #own(entities: Entity[], { format, part, type, language }: ExportRequest): Promise<Buffer> {
    const { defaultLanguage } = this.store;
    const selection = await select(entities, {
      type,
      languages: language ? { language, defaultLanguage } : undefined,
    });
    if (format === 'csv')
      return writeCsv(await (part === 'mappings' ? mappingSheet : entitySheet)(selection));
    const whole = standingAlone(selection, type);
    if (format === 'graphml') return writeGraphml(whole, defaultLanguage);
    return writeWorkbook([await entitySheet(whole), await mappingSheet(whole)]);
  }

  async #standard(entities: Entity[], revision: number, request: ExportRequest): Promise<Buffer | Readable> {
    const { log, defaultLanguage } = this.store;
    const { origin, root, type, language = defaultLanguage } = request;
    const selection = standingAlone(await select(entities, { type }), type);
    const edition = await editionAt(log.past, revision, {
      origin,
      framework: this.framework,
      defaultLanguage,
    });
    const part = { ...(root && { root: rootOf(entities, root) }), ...(type && { entityType: type }) };
    if (request.format === 'case')
      return writeCasePackage(log.past, volumeOf(edition, language, part), selection);
    // Moodle only ever creates a framework, so each revision needs an id of its own.
    const id = ['cadre', `r${revision}`, language, ...Object.values(part)].join('-');
    return writeCsv(
      await moodleSheet({ id, title: titleOf(edition, language, part) }, selection, {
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

/** As it is stored, however it was asked for. */
function rootOf(entities: Entity[], asked: string): string {
  const children = new Set(entities.flatMap(({ children }) => children.map(({ uid }) => uid)));
  return entities.find(({ uid }) => !children.has(uid))?.code ?? asked;
}

/** A file that stands alone cannot name children of a type that it leaves out. */
function standingAlone(selection: Selection, type: EntityType | undefined): Selection {
  return type ? { ...selection, mappings: [] } : selection;
}
