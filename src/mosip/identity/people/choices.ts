import { Type } from '@sinclair/typebox';
import { oneOf } from '../../protocol/index.js';
import { registrarRoute, REPOSITORY } from './registrar-route.js';

const TEXT = Type.String();

export const CHOICES_ROUTE = registrarRoute('People')({
  endpoint: `GET ${REPOSITORY}/choices`,
  summary: 'What a form for a person offers: the fields, the languages and the active centres',
  query: Type.Object({ language: Type.Optional(Type.String({ maxLength: 35 })) }),
  response: Type.Object({
    fields: Type.Array(
      Type.Object({
        name: TEXT,
        type: oneOf(['multilingual', 'string', 'number', 'boolean']),
        isRequired: Type.Boolean(),
        isHandle: Type.Boolean(),
      }),
    ),
    languages: Type.Array(TEXT),
    centres: Type.Array(Type.Object({ code: TEXT, name: TEXT })),
  }),
  handle: async ({ query }, { schema, masterData }) => ({
    fields: Array.from(schema.fields.values(), ({ name, type, handle }) => ({
      name,
      type,
      isRequired: schema.document.required?.includes(name) ?? false,
      isHandle: handle !== undefined,
    })),
    languages: await masterData.languages(),
    centres: await masterData.activeCentres(query.language ?? masterData.primaryLanguage),
  }),
});
