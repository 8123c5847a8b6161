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
import { nonEmpty } from '../model/errors.js';
import {
  activeOnly,
  foldCase,
  inKeyOrder,
  inLanguages,
  type MasterRecord,
  namesOf,
  type Row,
  rowsOf,
} from '../model/record.js';
import type { Records } from '../store/records.js';
import { findByAddress } from './address.js';
import { readRoute, writeRoute } from './declare.js';
import { listSchema, rowSchema, STATUS, TEXT, VALIDITY, validity } from './schemas.js';

interface CategoryWithTypes {
  category: MasterRecord;
  types: MasterRecord[];
}

/** Returns the active categories of the active mappings, each with its active document types. */
async function choicesIn(records: Records, mappings: MasterRecord[]): Promise<CategoryWithTypes[]> {
  const byCategory = groupBy(activeOnly(mappings), ({ values }) => values.docCategoryCode ?? null);
  const categories = await records.findBy(documentCategory, 'code', [...byCategory.keys()]);
  const types = await records.findBy(
    documentType,
    'code',
    mappings.map(({ values }) => values.docTypeCode ?? null),
  );
  return inKeyOrder(activeOnly(categories)).map((category) => {
    const codes = new Set(byCategory.get(category.key)?.map(({ values }) => values.docTypeCode));
    return { category, types: inKeyOrder(activeOnly(types).filter(({ key }) => codes.has(key))) };
  });
}

async function choicesOf(records: Records, appTypeCode: string): Promise<CategoryWithTypes[]> {
  const type = await records.findOrThrow(applicantType, appTypeCode);
  return choicesIn(
    records,
    type.isActive ? await records.findBy(applicantDocument, 'appTypeCode', [type.key]) : [],
  );
}

/**
 * Returns a row for each category and language. The field named by `list` holds its document types in that language.
 */
function nestedRows(choices: CategoryWithTypes[], list: string, languages: string[]) {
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
    await records.findBy(validDocument, 'docCategoryCode', [docCategoryCode]),
  );
  return rowsOf(documentType, choice?.types ?? [], langCode);
}

const hasCodeOrName = (kind: Kind, record: MasterRecord, text: string) =>
  record.key === text || namesOf(kind, record).includes(foldCase(text));

export const DOCUMENT_ROUTES = [
  readRoute(documentType, {
    endpoint: 'GET /documenttypes/{docCategoryCode}/{langCode}',
    summary: 'List the document types that are valid in a category',
    response: listSchema('documents', rowSchema(documentType)),
    handle: async ({ params }, { records }) => ({
      documents: nonEmpty(documentType, await typesIn(records, params)),
    }),
  }),
  readRoute(validDocument, {
    endpoint: 'GET /validdocuments/{langCode}',
    summary: 'List every category with its document types',
    response: listSchema('documentcategories', nestedSchema('documenttypes')),
    async handle({ params }, { records }) {
      const choices = await choicesIn(records, await records.all(validDocument));
      return {
        documentcategories: nonEmpty(validDocument, nestedRows(choices, 'documenttypes', [params.langCode])),
      };
    },
  }),
  readRoute(validDocument, {
    endpoint: 'GET /validdocuments/{docCategoryCode}/{langCode}',
    summary: 'List the valid documents of a category',
    response: Type.Array(rowSchema(validDocument, { docTypeName: TEXT, langCode: TEXT })),
    async handle({ params }, { records }) {
      const types = nonEmpty(validDocument, await typesIn(records, params));
      return types.map(({ code, name }) => ({
        ...params,
        docTypeCode: code,
        docTypeName: name,
        isActive: true,
      }));
    },
  }),
  writeRoute(validDocument, {
    endpoint: 'PUT /validdocuments/map/{docCategoryCode}/{docTypeCode}',
    summary: 'Make a type valid in a category',
    response: STATUS,
    async handle({ params }, edit) {
      await create(edit, validDocument, params);
      return { status: 'Success', message: 'The mapping is active.' };
    },
  }),
  writeRoute(validDocument, {
    endpoint: 'PUT /validdocuments/unmap/{docCategoryCode}/{docTypeCode}',
    summary: 'Make a type no longer valid in a category',
    response: STATUS,
    async handle({ params }, edit) {
      for (const record of await findByAddress(edit, validDocument, params))
        await setActive(edit, validDocument, record, false);
      return { status: 'Success', message: 'The mapping has ended.' };
    },
  }),
  readRoute(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/languages',
    summary: "List an applicant type's document categories and types, in the given languages",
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
        documentCategories: nonEmpty(documentCategory, rows, applicantType.codes.notFound),
        isActive: true,
      };
    },
  }),
  readRoute(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/documentcategories',
    summary: "List an applicant type's document categories, in every language",
    response: listSchema('documentcategories', rowSchema(documentCategory)),
    async handle({ params }, { records }) {
      const categories = (await choicesOf(records, params.appTypeCode)).map(({ category }) => category);
      return { documentcategories: nonEmpty(documentCategory, rowsOf(documentCategory, categories)) };
    },
  }),
  readRoute(applicantType, {
    endpoint: 'GET /applicanttype/{appTypeCode}/{category}/{type}',
    summary:
      'Check whether a document is valid for an applicant type. Give its category and type by name or code',
    response: VALIDITY,
    async handle({ params }, { records }) {
      const choices = (await choicesOf(records, params.appTypeCode)).filter(({ category }) =>
        hasCodeOrName(documentCategory, category, params.category),
      );
      return validity(
        choices.some(({ types }) => types.some((type) => hasCodeOrName(documentType, type, params.type))),
      );
    },
  }),
];
