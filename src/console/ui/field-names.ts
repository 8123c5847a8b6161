import type { Translate } from './i18n';

const FIELDS = [
  'name',
  'otherNames',
  'code',
  'description',
  'entityType',
  'entityId',
  'type',
  'area',
  'status',
  'order',
  'children',
  'formerCodes',
  'formerIds',
  'merged',
  'distinctFrom',
  'replacedBy',
  'derivedFrom',
  'reviewedAt',
  'reviewedBy',
] as const;

/** The label of a field that the API names, such as `competencyLevel2Name`. */
export function fieldLabel(field: string, t: Translate<object>): string {
  const [, number = '', part] = /^competencyLevel(\d)(Name|Description)$/.exec(field) ?? [];
  if (part) return t(part === 'Name' ? 'levelName' : 'levelDescription', { number });
  const known = FIELDS.find((each) => each === (field === 'other_names' ? 'otherNames' : field));
  return known ? t(known) : field;
}
