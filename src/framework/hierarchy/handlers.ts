import type { Call, Handlers } from '../../platform/index.js';
import { revisionReply } from '../calls.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { presentFamily, readFamily } from './children.js';
import { presentTree, readTree } from './tree.js';

export function hierarchyHandlers({ log, defaultLanguage }: Store): Handlers<'getHierarchy' | 'getChildren'> {
  function readRoot({ entityCode, entityType, entityLanguage }: Call<'getHierarchy'>['body']) {
    // The root is found by its code alone, but what is no type at all is still a mistake.
    ifGiven(entityType, 'entityType', readType);
    return {
      code: readIdentifier(entityCode, 'entityCode'),
      language: ifGiven(entityLanguage, 'entityLanguage', readLanguage) ?? defaultLanguage,
      style: styleOf(entityType),
    };
  }

  return {
    async getHierarchy({ body }) {
      const { code, language, style } = readRoot(body);
      const read = await log.read((run) => readTree(run, code, language, defaultLanguage));
      return revisionReply(read, (root) => presentTree(root, style));
    },

    async getChildren({ body }) {
      const { code, language, style } = readRoot(body);
      const read = await log.read((run) => readFamily(run, code, language));
      return revisionReply(read, (family) => [presentFamily(family, style)]);
    },
  };
}
