import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Past } from '../../platform/index.js';
import type { Selection } from '../exports/selection.js';
import type { Entity } from '../model/entity.js';
import type { CaseDocument } from './document.js';
import { CasePackage } from './package.js';

const CHUNK_CHARACTERS = 65_536;

/** The package is streamed, because that of a large framework is hundreds of megabytes. */
export async function writeCasePackage(
  past: Past<Entity>,
  caseDocument: CaseDocument,
  selection: Selection,
): Promise<Readable> {
  const writtenAt = await past.writtenAt(
    selection.entities.map(({ uid }) => uid),
    caseDocument.snapshot.revision,
  );
  return Readable.from(chunksOf(new CasePackage(caseDocument, selection, writtenAt)), { objectMode: false });
}

async function* chunksOf(content: CasePackage): AsyncGenerator<string> {
  const definitions = { CFItemTypes: Object.values(content.types) };
  yield `{"CFDocument":${JSON.stringify(content.caseDocument.cfDocument)},"CFDefinitions":${JSON.stringify(definitions)},"CFItems":`;
  yield* arrayOf(content.items());
  yield ',"CFAssociations":';
  yield* arrayOf(content.associations());
  yield '}\n';
}

async function* arrayOf(values: Iterable<object>): AsyncGenerator<string> {
  let text = '[';
  let separator = '\n';
  for (const value of values) {
    text += separator + JSON.stringify(value);
    separator = ',\n';
    if (text.length < CHUNK_CHARACTERS) continue;
    yield text;
    text = '';
    // Yield to the event loop. Otherwise a fast client, which causes no back-pressure, would block other requests.
    await nextTurn();
  }
  yield `${text}]`;
}
