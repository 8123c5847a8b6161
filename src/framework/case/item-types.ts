import type { Schemas } from '../../contract/index.js';
import { identifierOf } from './identifiers.js';
import { type Edition, uriOf } from './snapshot.js';

const DESCRIPTIONS = {
  Position: 'A post that a person holds.',
  Role: 'A responsibility of a position.',
  Activity: 'Something that a role does.',
  Competency: 'An ability that activities require.',
  Level: 'A degree of a competency, from 1 to 5.',
};

export type ItemType = keyof typeof DESCRIPTIONS;

export function itemTypes(edition: Edition): Record<ItemType, Schemas['CFItemType']> {
  const types = Object.entries(DESCRIPTIONS).map(([title, description], index) => {
    const identifier = identifierOf('item type', edition.founded, title);
    const type = {
      identifier,
      uri: uriOf(edition, 'CFItemTypes', identifier),
      title,
      description,
      hierarchyCode: String(index + 1),
      typeCode: title.toUpperCase(),
      lastChangeDateTime: edition.founded,
    };
    return [title, type];
  });
  return Object.fromEntries(types) as Record<ItemType, Schemas['CFItemType']>;
}
