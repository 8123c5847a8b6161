import { Type } from '@sinclair/typebox';
import { oneOf, optional } from '../../protocol/index.js';
import { create } from '../edits/create.js';
import { remove } from '../edits/remove.js';
import { findExisting } from '../edits/save.js';
import { update } from '../edits/update.js';
import { blocklistedWord, gender, reason, reasonCategory } from '../kinds/lists.js';
import { invalidField, nonEmpty, notFound } from '../model/errors.js';
import { activeOnly, foldCase } from '../model/record.js';
import { type ReadContext, readRoute, writeRoute } from './declare.js';
import { lookUp } from './look-ups.js';
import { nameExistsRoute } from './places.js';
import { listSchema, requestSchema, rowSchema, TEXT, validity } from './schemas.js';
import { writeResponse } from './writes.js';

const REASONS = listSchema(
  'reasonCategories',
  rowSchema<object>(reasonCategory, { reasonList: Type.Array(rowSchema(reason)) }),
);

async function reasonsBy(context: ReadContext, wanted: { code?: string; langCode?: string }) {
  const reasons = await lookUp(context, reason, { langCode: wanted.langCode });
  const reasonCategories = nonEmpty(reasonCategory, await lookUp(context, reasonCategory, wanted)).map(
    (category) => ({
      ...category,
      reasonList: reasons.filter(
        (row) => row.rsnCatCode === category.code && row.langCode === category.langCode,
      ),
    }),
  );
  return { reasonCategories };
}

function wordRoutes(path: string) {
  const response = writeResponse(blocklistedWord);
  return [
    writeRoute(blocklistedWord, {
      endpoint: `PUT ${path}`,
      summary: 'Update a word, or replace oldWord with it',
      request: requestSchema(blocklistedWord, 'update', { oldWord: optional(TEXT) }),
      response: response.schema,
      async handle({ request }, edit) {
        const oldWord = foldCase(request.oldWord ?? '');
        if (['', foldCase(request.word)].includes(oldWord))
          return response.present(await update(edit, blocklistedWord, request), request, edit.draft);
        const old = await findExisting(edit.draft, blocklistedWord, {
          word: oldWord,
          langCode: request.langCode,
        });
        if (!old) throw notFound(blocklistedWord, oldWord, String(request.langCode));
        await remove(edit, blocklistedWord, old);
        return response.present(
          await create(edit, blocklistedWord, { ...old.values, ...request }),
          request,
          edit.draft,
        );
      },
    }),
    readRoute(blocklistedWord, {
      endpoint: `POST ${path}/words`,
      summary: 'Check that none of the given words is blocklisted in any language',
      request: Type.Object({
        blacklistedwords: optional(Type.Array(TEXT, { maxItems: 10_000 })),
        blocklistedwords: optional(Type.Array(TEXT, { maxItems: 10_000 })),
      }),
      response: Type.Object({ code: oneOf(['Valid', 'Invalid']) }),
      async handle({ request }, { records }) {
        const words = request.blacklistedwords ?? request.blocklistedwords;
        if (!words) throw invalidField(path.slice(1), 'is required.');
        const found = activeOnly(await records.findBy(blocklistedWord, 'word', words.map(foldCase)));
        return { code: validity(found.length === 0).status };
      },
    }),
  ];
}

export const LIST_ROUTES = [
  nameExistsRoute(gender),
  readRoute(reason, {
    endpoint: 'GET /packetrejectionreasons',
    summary: 'List every category with its reasons',
    response: REASONS,
    handle: (_call, context) => reasonsBy(context, {}),
  }),
  readRoute(reason, {
    endpoint: 'GET /packetrejectionreasons/{code}/{langCode}',
    summary: 'Get a category with its reasons',
    response: REASONS,
    handle: ({ params }, context) => reasonsBy(context, params),
  }),
  ...blocklistedWord.paths.flatMap(wordRoutes),
];
