import { description, LANG_CODE, OPTIONAL, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';

const code = text(36);
const name = translated(64);
const MANDATORY = { optional: false };

export const language = kind({
  label: 'Language',
  noun: 'language',
  paths: ['/languages'],
  tables: ['language'],
  fields: { code: LANG_CODE, name: text(64), family: text(64, OPTIONAL), nativeName: text(64, OPTIONAL) },
  lookUps: { languages: ['/languages'] },
  codes: { notFound: '24' },
});

export const biometricType = kind({
  label: 'BiometricType',
  noun: 'biometric type',
  paths: ['/biometrictypes'],
  tables: ['biometric_type'],
  generatedKey: 'uuid',
  fields: { code, name, description: description(256) },
  lookUps: {
    biometrictypes: ['/biometrictypes', '/biometrictypes/{langCode}', '/biometrictypes/{code}/{langCode}'],
  },
  codes: { notFound: '006' },
});

export const biometricAttribute = kind({
  label: 'BiometricAttribute',
  noun: 'biometric attribute',
  paths: ['/biometricattributes'],
  tables: ['biometric_attribute'],
  generatedKey: 'uuid',
  fields: {
    code,
    name,
    description: description(128),
    biometricTypeCode: reference(biometricType, 'OF_TYPE', { column: 'bmtyp_code' }),
  },
  lookUps: {
    biometricattributes: [
      '/getbiometricattributesbyauthtype',
      '/getbiometricattributesbyauthtype/{langCode}/{biometricTypeCode}',
    ],
  },
  codes: { notFound: '004' },
});

export const gender = kind({
  label: 'Gender',
  noun: 'gender',
  paths: ['/gendertypes'],
  tables: ['gender'],
  generatedKey: 'uuid',
  title: 'genderName',
  fields: { code, genderName: translated(64, { column: 'name' }) },
  inactiveUntilTranslated: true,
  lookUps: { genderType: ['/gendertypes', '/gendertypes/{langCode}'] },
  codes: { notFound: '018' },
});

export const individualType = kind({
  label: 'IndividualType',
  noun: 'individual type',
  paths: ['/individualtypes'],
  tables: ['individual_type'],
  generatedKey: 'uuid',
  fields: { code, name },
  lookUps: { individualTypes: ['/individualtypes'] },
  codes: { notFound: '151' },
});

export const title = kind({
  label: 'Title',
  noun: 'title',
  paths: ['/title'],
  tables: ['title'],
  generatedKey: 'uuid',
  title: 'titleName',
  fields: { code, titleName: translated(64, { column: 'name' }), titleDescription: description(128) },
  inactiveUntilTranslated: true,
  lookUps: { titleList: ['/title', '/title/{langCode}'] },
  codes: { notFound: '048' },
});

export const reasonCategory = kind({
  label: 'ReasonCategory',
  noun: 'reason category',
  paths: ['/packetrejectionreasons/reasoncategory'],
  tables: ['reason_category'],
  generatedKey: 'uuid',
  fields: { code, name, description: description(256, MANDATORY) },
  codes: { notFound: '036' },
});

export const reason = kind({
  label: 'Reason',
  noun: 'rejection reason',
  paths: ['/packetrejectionreasons/reasonlist'],
  tables: ['reason_list'],
  key: ['code', 'rsnCatCode'],
  generatedKey: 'uuid',
  fields: {
    code,
    rsnCatCode: reference(reasonCategory, 'IN_CATEGORY'),
    name,
    description: description(256, MANDATORY),
  },
  codes: { notFound: '036' },
});

export const blocklistedWord = kind({
  label: 'BlocklistedWord',
  noun: 'blocklisted word',
  paths: ['/blacklistedwords', '/blocklistedwords'],
  tables: ['blocklisted_words', 'blacklisted_words'],
  key: ['word', 'langCode'],
  title: 'word',
  fields: {
    word: text(128, { caseless: true }),
    langCode: LANG_CODE,
    description: description(256, { translated: false }),
  },
  lookUps: {
    blacklistedwords: ['/blacklistedwords/{langCode}'],
    blocklistedwords: ['/blocklistedwords/{langCode}'],
  },
  codes: { notFound: '008' },
});

export const application = kind({
  label: 'Application',
  noun: 'application',
  paths: ['/applicationtypes'],
  tables: ['app_detail', 'applications'],
  generatedKey: 'uuid',
  fields: { code: text(36, { column: 'id' }), name, description: description(256, MANDATORY) },
  lookUps: {
    applicationtypes: [
      '/applicationtypes',
      '/applicationtypes/{langCode}',
      '/applicationtypes/{code}/{langCode}',
    ],
  },
  codes: { notFound: '002' },
});

export const idType = kind({
  label: 'IdType',
  noun: 'ID type',
  paths: ['/idtypes'],
  tables: ['id_type'],
  generatedKey: 'uuid',
  fields: { code, name, descr: translated(256) },
  lookUps: { idtypes: ['/idtypes/{langCode}'] },
  codes: { notFound: '022' },
});

/** One value of a list that a programme defines for itself. */
export const dynamicField = kind({
  label: 'DynamicField',
  noun: 'dynamic field value',
  paths: ['/dynamicfields'],
  tables: ['dynamic_field'],
  generatedKey: 'uuid',
  title: 'value',
  fields: {
    id: code,
    name: text(36),
    code,
    value: translated(256),
    description: description(256),
    dataType: text(16, OPTIONAL),
  },
  translationKey: ['name', 'code'],
  returnsWholeRecord: true,
  codes: { notFound: 'KER-SCH-003', exists: 'KER-SCH-012' },
});
