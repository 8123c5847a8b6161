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
  codes: { missing: '24' },
});

export const biometricType = kind({
  label: 'BiometricType',
  noun: 'biometric type',
  paths: ['/biometrictypes'],
  tables: ['biometric_type'],
  generates: 'uuid',
  fields: { code, name, description: description(256) },
  lookUps: {
    biometrictypes: ['/biometrictypes', '/biometrictypes/{langCode}', '/biometrictypes/{code}/{langCode}'],
  },
  codes: { missing: '006' },
});

export const biometricAttribute = kind({
  label: 'BiometricAttribute',
  noun: 'biometric attribute',
  paths: ['/biometricattributes'],
  tables: ['biometric_attribute'],
  generates: 'uuid',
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
  codes: { missing: '004' },
});

export const gender = kind({
  label: 'Gender',
  noun: 'gender',
  paths: ['/gendertypes'],
  tables: ['gender'],
  generates: 'uuid',
  title: 'genderName',
  fields: { code, genderName: translated(64, { column: 'name' }) },
  awaitsLanguages: true,
  lookUps: { genderType: ['/gendertypes', '/gendertypes/{langCode}'] },
  codes: { missing: '018' },
});

export const individualType = kind({
  label: 'IndividualType',
  noun: 'individual type',
  paths: ['/individualtypes'],
  tables: ['individual_type'],
  generates: 'uuid',
  fields: { code, name },
  lookUps: { individualTypes: ['/individualtypes'] },
  codes: { missing: '151' },
});

export const title = kind({
  label: 'Title',
  noun: 'title',
  paths: ['/title'],
  tables: ['title'],
  generates: 'uuid',
  title: 'titleName',
  fields: { code, titleName: translated(64, { column: 'name' }), titleDescription: description(128) },
  awaitsLanguages: true,
  lookUps: { titleList: ['/title', '/title/{langCode}'] },
  codes: { missing: '048' },
});

export const reasonCategory = kind({
  label: 'ReasonCategory',
  noun: 'reason category',
  paths: ['/packetrejectionreasons/reasoncategory'],
  tables: ['reason_category'],
  generates: 'uuid',
  fields: { code, name, description: description(256, MANDATORY) },
  codes: { missing: '036' },
});

export const reason = kind({
  label: 'Reason',
  noun: 'rejection reason',
  paths: ['/packetrejectionreasons/reasonlist'],
  tables: ['reason_list'],
  key: ['code', 'rsnCatCode'],
  generates: 'uuid',
  fields: {
    code,
    rsnCatCode: reference(reasonCategory, 'IN_CATEGORY'),
    name,
    description: description(256, MANDATORY),
  },
  codes: { missing: '036' },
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
  codes: { missing: '008' },
});

export const application = kind({
  label: 'Application',
  noun: 'application',
  paths: ['/applicationtypes'],
  tables: ['app_detail', 'applications'],
  generates: 'uuid',
  fields: { code: text(36, { column: 'id' }), name, description: description(256, MANDATORY) },
  lookUps: {
    applicationtypes: [
      '/applicationtypes',
      '/applicationtypes/{langCode}',
      '/applicationtypes/{code}/{langCode}',
    ],
  },
  codes: { missing: '002' },
});

export const idType = kind({
  label: 'IdType',
  noun: 'ID type',
  paths: ['/idtypes'],
  tables: ['id_type'],
  generates: 'uuid',
  fields: { code, name, descr: translated(256) },
  lookUps: { idtypes: ['/idtypes/{langCode}'] },
  codes: { missing: '022' },
});

/** One choice of a list that a programme defines for itself. */
export const dynamicField = kind({
  label: 'DynamicField',
  noun: 'dynamic field value',
  paths: ['/dynamicfields'],
  tables: ['dynamic_field'],
  generates: 'uuid',
  title: 'value',
  fields: {
    id: code,
    name: text(36),
    code,
    value: translated(256),
    description: description(256),
    dataType: text(16, OPTIONAL),
  },
  alike: ['name', 'code'],
  answersWhole: true,
  codes: { missing: 'KER-SCH-003', exists: 'KER-SCH-012' },
});
