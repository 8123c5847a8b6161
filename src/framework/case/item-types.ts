import type { Schemas } from '../../contract/index.js';
import { identifierOf } from './identifiers.js';
import { type CaseSnapshot, uriOf } from './snapshot.js';

const DESCRIPTIONS = {
  Position: 'A post that a person holds.',
  Role: 'A responsibility of a position.',
  Activity: 'Something that a role does.',
  Competency: 'An ability that activities require.',
  Level: 'A degree of a competency, from 1 to 5.',
};

export type ItemType = keyof typeof DESCRIPTIONS;

export function itemTypes(snapshot: CaseSnapshot): Record<ItemType, Schemas['CFItemType']> {
  const types = Object.entries(DESCRIPTIONS).map(([title, description], index) => {
    const identifier = identifierOf('item type', snapshot.createdAt, title);
    const type = {
      identifier,
      uri: uriOf(snapshot, 'CFItemTypes', identifier),
      title,
      description,
      hierarchyCode: String(index + 1),
      typeCode: title.toUpperCase(),
      lastChangeDateTime: snapshot.createdAt,
    };
    return [title, type];
  });
  return Object.fromEntries(types) as Record<ItemType, Schemas['CFItemType']>;
}
