import { Type } from '@sinclair/typebox';
import { oneOf, optional } from '../../protocol/index.js';
import { create } from '../edits/create.js';
import { remove } from '../edits/remove.js';
import { existing } from '../edits/save.js';
import { update } from '../edits/update.js';
import { blocklistedWord, gender, reason, reasonCategory } from '../kinds/lists.js';
import { invalid, missing, someOf } from '../model/errors.js';
import { activeOnly, folded } from '../model/record.js';
import { change, question, type Reading } from './declare.js';
import { lookUp } from './look-ups.js';
import { nameExistsRoute } from './places.js';
import { listed, requestSchema, rowSchema, TEXT, validity } from './schemas.js';
import { written } from './writes.js';

const REASONS = listed(
  'reasonCategories',
  rowSchema<object>(reasonCategory, { reasonList: Type.Array(rowSchema(reason)) }),
);

async function reasonsBy(reading: Reading, wanted: { code?: string; langCode?: string }) {
  const reasons = await lookUp(reading, reason, { langCode: wanted.langCode });
  const reasonCategories = someOf(reasonCategory, await lookUp(reading, reasonCategory, wanted)).map(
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
  const reply = written(blocklistedWord);
  return [
    change(blocklistedWord, {
      endpoint: `PUT ${path}`,
      summary: 'Update one, or replace oldWord with it',
      request: requestSchema(blocklistedWord, 'update', { oldWord: optional(TEXT) }),
      response: reply.schema,
      async handle({ request }, edit) {
        const oldWord = folded(request.oldWord ?? '');
        if (['', folded(request.word)].includes(oldWord))
          return reply.present(await update(edit, blocklistedWord, request), request, edit.draft);
        const old = await existing(edit.draft, blocklistedWord, {
          word: oldWord,
          langCode: request.langCode,
        });
        if (!old) throw missing(blocklistedWord, oldWord, String(request.langCode));
        await remove(edit, blocklistedWord, old);
        return reply.present(
          await create(edit, blocklistedWord, { ...old.values, ...request }),
          request,
          edit.draft,
        );
      },
    }),
    question(blocklistedWord, {
      endpoint: `POST ${path}/words`,
      summary: 'Whether a list is free of them, in every language',
      request: Type.Object({
        blacklistedwords: optional(Type.Array(TEXT, { maxItems: 10_000 })),
        blocklistedwords: optional(Type.Array(TEXT, { maxItems: 10_000 })),
      }),
      response: Type.Object({ code: oneOf(['Valid', 'Invalid']) }),
      async handle({ request }, { records }) {
        const words = request.blacklistedwords ?? request.blocklistedwords;
        if (!words) throw invalid(path.slice(1), 'is required.');
        const found = activeOnly(await records.having(blocklistedWord, 'word', words.map(folded)));
        return { code: validity(found.length === 0).status };
      },
    }),
  ];
}

export const LIST_ROUTES = [
  nameExistsRoute(gender),
  question(reason, {
    endpoint: 'GET /packetrejectionreasons',
    summary: 'Every category, with its reasons',
    response: REASONS,
    handle: (_call, reading) => reasonsBy(reading, {}),
  }),
  question(reason, {
    endpoint: 'GET /packetrejectionreasons/{code}/{langCode}',
    summary: 'One category, with its reasons',
    response: REASONS,
    handle: ({ params }, reading) => reasonsBy(reading, params),
  }),
  ...blocklistedWord.paths.flatMap(wordRoutes),
];
