import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Past } from '../../platform/index.js';
import type { Selection } from '../exports/selection.js';
import type { Entity } from '../model/entity.js';
import { CasePackage } from './package.js';
import type { Volume } from './snapshot.js';

const CHUNK_CHARACTERS = 65_536;

/** Written as it is sent: the package of a large framework runs to hundreds of megabytes. */
export async function writeCasePackage(
  past: Past<Entity>,
  volume: Volume,
  selection: Selection,
): Promise<Readable> {
  const writtenAt = await past.writtenAt(
    selection.entities.map(({ uid }) => uid),
    volume.edition.revision,
  );
  return Readable.from(chunksOf(new CasePackage(volume, selection, writtenAt)), { objectMode: false });
}

async function* chunksOf(content: CasePackage): AsyncGenerator<string> {
  const definitions = { CFItemTypes: Object.values(content.types) };
  yield `{"CFDocument":${JSON.stringify(content.volume.document)},"CFDefinitions":${JSON.stringify(definitions)},"CFItems":`;
  yield* arrayOf(content.items());
  yield ',"CFAssociations":';
  yield* arrayOf(content.associations());
  yield '}\n';
}

async function* arrayOf(values: Iterable<object>): AsyncGenerator<string> {
  let [text, separator] = ['[', '\n'];
  for (const value of values) {
    text += separator + JSON.stringify(value);
    separator = ',\n';
    if (text.length < CHUNK_CHARACTERS) continue;
    yield text;
    text = '';
    // A client that keeps up would otherwise never let another request in.
    await nextTurn();
  }
  yield `${text}]`;
}
