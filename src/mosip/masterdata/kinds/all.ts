import type { Kind } from '../model/declaration.js';
import { type Link, linksOf } from '../model/kind.js';
import * as calendar from './calendar.js';
import * as centres from './centres.js';
import * as documents from './documents.js';
import * as equipment from './equipment.js';
import * as lists from './lists.js';
import * as places from './places.js';
import * as templates from './templates.js';
import * as users from './users.js';

const GROUPS = { places, centres, calendar, equipment, users, documents, templates, lists };

/** Every export of the files above must be a kind. Each gets its routes, its sheets and its page in the console. */
export const KINDS: Kind[] = Object.values(GROUPS).flatMap((group) => Object.values<Kind>(group));

export function groupOf(kind: Kind): string {
  return Object.entries(GROUPS).find(([, group]) => Object.values<Kind>(group).includes(kind))?.[0] ?? '';
}

export const linksTo = (kind: Kind): Link[] => KINDS.flatMap(linksOf).filter(({ to }) => to === kind);
