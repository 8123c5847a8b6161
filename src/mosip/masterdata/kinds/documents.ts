import { description, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';

const fields = { code: text(36), name: translated(64), description: description(128) };

export const documentCategory = kind({
  label: 'DocumentCategory',
  statusSubject: 'Document Categories',
  noun: 'document category',
  paths: ['/documentcategories'],
  tables: ['doc_category'],
  generatedKey: 'uuid',
  fields,
  inactiveUntilTranslated: true,
  lookUps: {
    documentcategories: [
      '/documentcategories',
      '/documentcategories/{langCode}',
      '/documentcategories/{code}/{langCode}',
    ],
  },
  codes: { notFound: '014', activeInUse: '123' },
});

export const documentType = kind({
  label: 'DocumentType',
  statusSubject: 'Document Types',
  noun: 'document type',
  paths: ['/documenttypes'],
  tables: ['doc_type'],
  generatedKey: 'uuid',
  fields,
  inactiveUntilTranslated: 'strict',
  lookUps: { documenttypes: ['/documenttypes/{langCode}'] },
  codes: { notFound: '118', inUse: '124', activeInUse: '119', alreadyActive: '998', alreadyInactive: '998' },
});

const categoryAndType = {
  docCategoryCode: reference(documentCategory, 'IN_CATEGORY', { column: 'doccat_code' }),
  docTypeCode: reference(documentType, 'OF_TYPE', { column: 'doctyp_code' }),
};

export const validDocument = kind({
  label: 'ValidDocument',
  noun: 'valid document',
  paths: ['/validdocuments'],
  tables: ['valid_document'],
  key: ['docCategoryCode', 'docTypeCode'],
  fields: categoryAndType,
  isMapping: true,
  codes: { notFound: '016', exists: '360', alreadyActive: '360', alreadyInactive: '363' },
});

export const applicantType = kind({
  label: 'ApplicantType',
  noun: 'applicant type',
  paths: ['/applicanttype'],
  tables: ['applicant_type'],
  fields: { code: text(36), description: description(256, { translated: false }) },
  codes: { notFound: '147' },
});

export const applicantDocument = kind({
  label: 'ApplicantDocument',
  noun: "applicant's document",
  paths: ['/applicantvaliddocuments'],
  tables: ['applicant_valid_document'],
  key: ['appTypeCode', 'docCategoryCode', 'docTypeCode'],
  fields: {
    appTypeCode: reference(applicantType, 'FOR_APPLICANT', { column: 'apptyp_code', max: 36 }),
    ...categoryAndType,
  },
  isMapping: true,
  codes: { notFound: '016', exists: '360' },
});
