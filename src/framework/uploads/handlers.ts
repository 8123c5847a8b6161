import { groupBy, type Handlers, type Schemas, unique } from '../../platform/index.js';
import { revisionReply, writeOptions } from '../calls.js';
import type { Entity } from '../model/entity.js';
import { styleOf } from '../model/entity-types.js';
import { ifGiven, readLanguage } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { applyUpload } from './apply-upload.js';
import type { EntityRow } from './entity-sheet.js';
import { readUpload } from './read-upload.js';

export function uploadHandlers(store: Store): Handlers<'uploadEntities' | 'uploadMappings'> {
  return {
    async uploadEntities(call) {
      const options = writeOptions(call, { needsName: true });
      const language = ifGiven(call.query.language, 'language', readLanguage);
      const upload = await readUpload([call.file('entitySheet')], 'entities', language);
      const written = await store.write('upload', options, (edit) =>
        applyUpload(edit, upload, { entities: call.query.mode }),
      );
      return revisionReply(written, ({ entities, variants, mappings, warnings }) => {
        const entity = codesByType(entities, upload.entities);
        return { count: entity.length, entity, ...variants, mappings, warnings };
      });
    },

    async uploadMappings(call) {
      const language = ifGiven(call.query.language, 'language', readLanguage);
      const upload = await readUpload([call.file('mappingSheet')], 'mappings', language);
      const written = await store.write('upload', writeOptions(call), (edit) =>
        applyUpload(edit, upload, { mappings: call.query.mode }),
      );
      return revisionReply(written, ({ variants, mappings, warnings }) => ({
        ...mappings,
        variants,
        warnings,
      }));
    },
  };
}

function codesByType(entities: Entity[], rows: EntityRow[]): Schemas['EntityUpload']['entity'] {
  return Array.from(
    groupBy(unique(entities), ({ type }) => type),
    ([type, ofType]) => {
      const style = rows.find((row) => row.type === type)?.style ?? styleOf(type);
      return { entityType: style(type), entityCode: ofType.map(({ code }) => code) };
    },
  );
}
