import { eachItem, type Handlers, mapPaced, type Run } from '../../platform/index.js';
import { readLanguages, replyOf, writeOptions } from '../calls.js';
import { readLevels } from '../entities/requests.js';
import type { Entity } from '../model/entity.js';
import { readType } from '../model/entity-types.js';
import { readLanguage, readName } from '../model/inputs.js';
import { referenceTo } from '../model/references.js';
import { addVariant } from '../model/variant-patch.js';
import type { Store } from '../store/store.js';
import { adviceOn } from './advice.js';
import { OutdatedTerm } from './outdated-term.js';
import { termReplacement } from './replace-term.js';
import { readGuidance, readWordLists, saveWordLists } from './word-lists.js';

type Operations = 'checkTexts' | 'getWordLists' | 'saveWordLists' | 'resetWordLists' | 'replaceTerm';

const MAX_LISTED = 100;

export function contentHandlers(store: Store, run: Run): Handlers<Operations> {
  const allLists = async () => ({ result: { languages: await readWordLists(run) } });
  return {
    async checkTexts({ body }) {
      const guidance = await readGuidance(run);
      const drafts = eachItem(body, ({ entityType, language: tag, name, description, competencyLevels }) => {
        const { language } = readLanguages(tag, store);
        const entity: Entity = {
          uid: '',
          code: name ?? '',
          type: readType(entityType, 'entityType'),
          variants: [],
          children: [],
        };
        const patch = { name: name ?? '', description, levels: readLevels(competencyLevels ?? []) };
        return { type: entity.type, variant: addVariant(entity, language, patch, { by: '', at: '' }) };
      });
      return {
        result: {
          advice: await mapPaced(drafts, ({ type, variant }) =>
            adviceOn(type, variant, guidance.of(variant.language)),
          ),
        },
      };
    },

    getWordLists: allLists,

    async saveWordLists({ params, body }) {
      await saveWordLists(store, readLanguage(params.language, 'The language in the path'), body);
      return allLists();
    },

    async resetWordLists({ params }) {
      await saveWordLists(store, readLanguage(params.language, 'The language in the path'), null);
      return allLists();
    },

    async replaceTerm(call) {
      const languages = readLanguages(call.body.language, store);
      const term = new OutdatedTerm(readName(call.body.old, 'old'), readName(call.body.new, 'new'));
      const written = await store.writeForRequest(
        'replace-term',
        writeOptions(call),
        await termReplacement(store, await store.view(call.query), term, languages.language),
        (entities) => ({
          total: entities.length,
          entity: entities.slice(0, MAX_LISTED).map((entity) => referenceTo(entity, languages)),
        }),
      );
      return replyOf(written);
    },
  };
}
