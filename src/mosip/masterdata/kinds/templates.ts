import { description, ofType, OPTIONAL, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';

export const templateFormat = kind({
  label: 'TemplateFormat',
  statusSubject: 'Template File Formats',
  noun: 'template file format',
  paths: ['/templatefileformats'],
  tables: ['template_file_format'],
  generatedKey: 'uuid',
  title: 'description',
  fields: { code: text(36), description: description(256, { optional: 'onUpdate' }) },
  lookUps: {
    templateFileFormats: ['/templatefileformats/{langCode}', '/templatefileformats/{code}/{langCode}'],
  },
  codes: { notFound: '046', inUse: '125' },
});

export const templateType = kind({
  label: 'TemplateType',
  noun: 'template type',
  paths: ['/templatetypes'],
  tables: ['template_type'],
  generatedKey: 'uuid',
  title: 'description',
  fields: { code: text(36), description: description(256, { optional: false }) },
  lookUps: { templateTypes: ['/templatetypes/{langCode}', '/templatetypes/{code}/{langCode}'] },
  codes: { notFound: '398' },
});

export const template = kind({
  label: 'Template',
  statusSubject: 'Templates',
  noun: 'template',
  paths: ['/templates'],
  tables: ['template'],
  generatedKey: 'uuid',
  fields: {
    id: text(36),
    name: translated(128),
    templateTypeCode: reference(templateType, 'OF_TYPE', { column: 'template_typ_code' }),
    fileFormatCode: reference(templateFormat, 'IN_FORMAT'),
    moduleId: text(36),
    moduleName: translated(128),
    model: text(128, OPTIONAL),
    description: description(256),
    fileText: ofType('verbatim', { max: 4086, translated: true, column: 'file_txt' }),
  },
  inactiveUntilTranslated: true,
  translationKey: ['templateTypeCode'],
  lookUps: {
    templates: [
      '/templates',
      '/templates/{langCode}',
      '/templates/{langCode}/{templateTypeCode}',
      '/templates/templatetypecodes/{templateTypeCode}',
    ],
  },
  codes: { notFound: '046' },
});
