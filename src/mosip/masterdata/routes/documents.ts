import { Type } from '@sinclair/typebox';
import { groupBy } from '../../../platform/index.js';
import { create } from '../edits/create.js';
import { setActive } from '../edits/update.js';
import {
  applicantDocument,
  applicantType,
  documentCategory,
  documentType,
  validDocument,
} from '../kinds/documents.js';
import type { Kind } from '../model/declaration.js';
import { someOf } from '../model/errors.js';
import {
  activeOnly,
  folded,
  inKeyOrder,
  inLanguages,
  type MasterRecord,
  namesOf,
  type Row,
  rowsOf,
} from '../model/record.js';
import type { Records } from '../store/records.js';
import { change, question } from './declare.js';
import { listed, rowSchema, STATUS, TEXT, VALIDITY, validity } from './schemas.js';
import { addressed } from './writes.js';

interface Choice {
  category: MasterRecord;
  types: MasterRecord[];
}

/** The active categories that some mappings name, each with its active types. */
async function choicesIn(records: Records, mappings: MasterRecord[]): Promise<Choice[]> {
  const byCategory = groupBy(activeOnly(mappings), ({ values }) => values.docCategoryCode ?? null);
  const categories = await records.having(documentCategory, 'code', [...byCategory.keys()]);
  const types = await records.having(
    documentType,
    'code',
    mappings.map(({ values }) => values.docTypeCode ?? null),
  );
  return inKeyOrder(activeOnly(categories)).map((category) => {
    const codes = new Set(byCategory.get(category.key)?.map(({ values }) => values.docTypeCode));
    return { category, types: inKeyOrder(activeOnly(types).filter(({ key }) => codes.has(key))) };
  });
}

async function choicesOf(records: Records, appTypeCode: string): Promise<Choice[]> {
  const type = await records.require(applicantType, appTypeCode);
  return choicesIn(
    records,
    type.isActive ? await records.having(applicantDocument, 'appTypeCode', [type.key]) : [],
  );
}

/** A row for each category and language, with its types in that language under `list`. */
function nestedRows(choices: Choice[], list: string, languages: string[]) {
  return choices.flatMap(({ category, types }) =>
    inLanguages(rowsOf(documentCategory, [category]), languages).map((row) => ({
      ...row,
      [list]: rowsOf(documentType, types, String(row.langCode)),
    })),
  );
}

const nestedSchema = (list: string) =>
  rowSchema<object>(documentCategory, { [list]: Type.Array(rowSchema(documentType)) });

async function typesIn(
  records: Records,
  { docCategoryCode, langCode }: Record<'docCategoryCode' | 'langCode', string>,
): Promise<Row[]> {
  const [choice] = await choicesIn(
    records,
    await records.having(validDocument, 'docCategoryCode', [docCategoryCode]),
  );
  return rowsOf(documentType, choice?.types ?? [], langCode);
}

const isCalled = (kind: Kind, record: MasterRecord, text: string) =>
  record.key === text || namesOf(kind, record).includes(folded(text));

export const DOCUMENT_ROUTES = [
  question(documentType, {
    endpoint: 'GET /documenttypes/{docCategoryCode}/{langCode}',
    summary: 'Those that are valid in a category',
    response: listed('documents', rowSchema(documentType)),
    handle: async ({ params }, { records }) => ({
      documents: someOf(documentType, await typesIn(records, params)),
    }),
  }),
  question(validDocument, {
    endpoint: 'GET /validdocuments/{langCode}',
    summary: 'Every category, with its types',
    response: listed('documentcategories', nestedSchema('documenttypes')),
    async handle({ params }, { records }) {
      const choices = await choicesIn(records, await records.all(validDocument));
      return {
        documentcategories: someOf(validDocument, nestedRows(choices, 'documenttypes', [params.langCode])),
      };
    },
  }),
  question(validDocument, {
    endpoint: 'GET /validdocuments/{docCategoryCode}/{langCode}',
    summary: 'Those of a category',
    response: Type.Array(rowSchema(validDocument, { docTypeName: TEXT, langCode: TEXT })),
    async handle({ params }, { records }) {
      const types = someOf(validDocument, await typesIn(records, params));
      return types.map(({ code, name }) => ({
        ...params,
        docTypeCode: code,
        docTypeName: name,
        isActive: true,
      }));
    },
  }),
  change(validDocument, {
    endpoint: 'PUT /validdocuments/map/{docCategoryCode}/{docTypeCode}',
    summary: 'Make a type valid in a category',
    response: STATUS,
    async handle({ params }, edit) {
      await create(edit, validDocument, params);
      return { status: 'Success', message: 'The mapping is active.' };
    },
  }),
  change(validDocument, {
    endpoint: 'PUT /validdocuments/unmap/{docCategoryCode}/{docTypeCode}',
    summary: 'Make a type no longer valid in a category',
    response: STATUS,
    async handle({ params }, edit) {
      for (const record of await addressed(edit, validDocument, params))
        await setActive(edit, validDocument, record, false);
      return { status: 'Success', message: 'The mapping has ended.' };
    },
  }),
  question(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/languages',
    summary: 'Its document categories, each with its types, in some languages',
    query: Type.Object({ languages: Type.Array(TEXT, { minItems: 1 }) }),
    response: Type.Object({
      appTypeCode: TEXT,
      documentCategories: Type.Array(nestedSchema('documentTypes')),
      isActive: Type.Boolean(),
    }),
    async handle({ params: { appTypeCode }, query }, { records }) {
      const rows = nestedRows(await choicesOf(records, appTypeCode), 'documentTypes', query.languages);
      return {
        appTypeCode,
        documentCategories: someOf(documentCategory, rows, applicantType.codes.missing),
        isActive: true,
      };
    },
  }),
  question(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/documentcategories',
    summary: 'Its document categories, in every language',
    response: listed('documentcategories', rowSchema(documentCategory)),
    async handle({ params }, { records }) {
      const categories = (await choicesOf(records, params.appTypeCode)).map(({ category }) => category);
      return { documentcategories: someOf(documentCategory, rowsOf(documentCategory, categories)) };
    },
  }),
  question(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/{category}/{type}',
    summary: 'Whether a document suits it. The category and the type are each a name or a code',
    response: VALIDITY,
    async handle({ params }, { records }) {
      const choices = (await choicesOf(records, params.appTypeCode)).filter(({ category }) =>
        isCalled(documentCategory, category, params.category),
      );
      return validity(
        choices.some(({ types }) => types.some((type) => isCalled(documentType, type, params.type))),
      );
    },
  }),
];
