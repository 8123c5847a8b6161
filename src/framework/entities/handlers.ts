import { eachItem, type Handlers } from '../../platform/index.js';
import { replyOf, writeOptions } from '../calls.js';
import { styleOf } from '../model/entity-types.js';
import { readIfMatch } from '../store/if-match.js';
import type { Store } from '../store/store.js';
import { deleteEntities } from './delete-entities.js';
import { createVariant, updateVariants } from './edit-entities.js';
import { presentRecord } from './records.js';
import { readCreate, readDelete, readUpdate } from './requests.js';

export function entityHandlers(store: Store): Handlers<'createEntity' | 'updateEntities' | 'deleteEntities'> {
  return {
    async createEntity(call) {
      const request = readCreate(call.body);
      const written = await store.writeForRequest(
        'create',
        writeOptions(call, { needsName: true }),
        (edit) => createVariant(edit, request),
        (record) => ({ count: 1, entity: [presentRecord(record, styleOf(call.body.entityType))] }),
      );
      return replyOf(written);
    },

    async updateEntities(call) {
      const requests = eachItem(call.body, readUpdate);
      const ifMatch = readIfMatch(call.header('if-match'));
      const written = await store.writeForRequest(
        'update',
        writeOptions(call, { needsName: true }),
        (edit) => updateVariants(edit, requests, ifMatch),
        (records) => ({
          count: records.length,
          entity: records.map((record, index) =>
            presentRecord(record, styleOf(call.body[index]?.entityType)),
          ),
        }),
      );
      return replyOf(written);
    },

    async deleteEntities(call) {
      const requests = eachItem(call.body, readDelete);
      const written = await store.writeForRequest(
        'delete',
        writeOptions(call),
        (edit) => deleteEntities(edit, requests),
        (deleted) => ({ count: 0, entity: [], ...deleted }),
      );
      return replyOf(written);
    },
  };
}
