import type { Call, Handlers } from '../../platform/index.js';
import { readLanguages, replyOf, writeOptions } from '../calls.js';
import type { Entity } from '../model/entity.js';
import { ifGiven, readIdentifier, readName } from '../model/inputs.js';
import { referenceTo } from '../model/references.js';
import type { Edit } from '../store/edit.js';
import type { Store } from '../store/store.js';
import { copyPosition } from './copy.js';
import { merge } from './merge.js';
import { markDistinct } from './pairs.js';
import { reinstate, retire, retireAll } from './retire.js';

type Operations =
  'mergeEntity' | 'markDistinct' | 'copyPosition' | 'retireEntity' | 'retireEntities' | 'reinstateEntity';

export function lifecycleHandlers(store: Store): Handlers<Operations> {
  const present = (entity: Entity) => referenceTo(entity, readLanguages(undefined, store));

  async function write(
    action: string,
    call: Pick<Call<'reinstateEntity'>, 'caller' | 'query' | 'params'>,
    work: (edit: Edit, code: string) => Promise<Entity>,
  ) {
    const code = readIdentifier(call.params.code, 'The code in the path');
    return replyOf(
      await store.writeForRequest(action, writeOptions(call), (edit) => work(edit, code), present),
    );
  }

  return {
    mergeEntity: (call) =>
      write('merge', call, (edit, code) => merge(edit, code, readIdentifier(call.body.into, 'into'))),

    markDistinct: (call) =>
      write('distinct', call, ({ draft }, code) =>
        markDistinct(draft, code, readIdentifier(call.body.from, 'from')),
      ),

    copyPosition(call) {
      const request = {
        code: ifGiven(call.body.code, 'code', readIdentifier),
        name: readName(call.body.name, 'name'),
        languages: readLanguages(call.body.language, store),
      };
      return write('copy', call, (edit, source) => copyPosition(edit, { ...request, source }));
    },

    retireEntity(call) {
      const replacedBy = ifGiven(call.body.replacedBy, 'replacedBy', readIdentifier);
      return write('retire', call, (edit, code) => retire(edit, code, replacedBy));
    },

    async retireEntities(call) {
      const codes = call.body.codes.map((code) => readIdentifier(code, 'Each of codes'));
      const written = await store.writeForRequest(
        'retire',
        writeOptions(call),
        (edit) => retireAll(edit, codes),
        (entities) => ({ count: entities.length, entity: entities.map(present) }),
      );
      return replyOf(written);
    },

    reinstateEntity: (call) => write('reinstate', call, reinstate),
  };
}
