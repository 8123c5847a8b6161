import type { Schemas } from '../../contract/index.js';
import { type Call, unique } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { CodedVariant } from '../model/entity.js';
import { type EntityType, readType } from '../model/entity-types.js';
import { ifGiven, readLanguage } from '../model/inputs.js';
import { fingerprint, TEXT_FIELDS } from './searchable.js';
import { spellingOf, wordsOf } from './words.js';

/** A search in a form that either engine can run. */
export interface SearchPlan {
  /** When this is undefined, the search lists everything that passes the filters. */
  match: Match | undefined;
  filters: Filters;
  offset: number;
  limit: number;
}

/** The ways in which a variant can match, in the order that their matches are ranked. */
export interface Match {
  code?: string;
  entityIdFingerprint?: string;
  nameFingerprint?: string;
  codePrefix?: string;
  /** The normalised words of the query, for finding the names that differ from it by at most one typo. */
  nearName?: string[];
  words?: Words;
}

export interface Words {
  words: string[];
  fields: string[];
  /** `phrase` needs the exact words in order. `all` and `some` tolerate typos, and match the last word as a prefix. */
  mode: 'phrase' | 'all' | 'some';
}

export interface Filters {
  type?: EntityType;
  language?: string;
  fallback?: boolean;
  status?: string;
  area?: string;
}

export interface Page {
  total: number;
  items: CodedVariant[];
}

export interface RankedPage extends Page {
  /** How many of the `total` matches are pinned: matched by code, id or exact name, and ranked above all others. */
  pinned: number;
}

const DEFAULT_FIELDS = ['code', 'name', 'description'];

export function planSearch(request: Schemas['SearchRequest']): SearchPlan {
  const query = request.query?.trim();
  return {
    match: query ? matchOf(query, fieldsNamed(request.field ?? []), request.strict ?? false) : undefined,
    filters: {
      ...typeAndLanguage(request),
      fallback: request.fallback ?? false,
      status: ifGiven(request.status, 'status', keyOf),
      area: ifGiven(request.area, 'area', keyOf),
    },
    offset: request.offset ?? 0,
    limit: request.limit ?? (query ? 500 : 10_000),
  };
}

export function planNameSearch(request: Call<'searchByName'>['query']): SearchPlan {
  return {
    match: {
      nameFingerprint: fingerprint('name', request.name),
      nearName: nearNameIn(request.name),
      words: wordsIn(request.name, ['name'], 'all'),
    },
    filters: typeAndLanguage(request),
    offset: 0,
    limit: request.limit ?? 500,
  };
}

function matchOf(query: string, fields: string[], strict: boolean): Match {
  const inField = (field: string, value: string) => (fields.includes(field) ? value : undefined);
  // A query without spaces, typically a code, is a single term, so a match on only some of its parts does not count.
  const mode = strict ? 'phrase' : /\s/.test(query) ? 'some' : 'all';
  return {
    code: inField('code', keyOf(query)),
    entityIdFingerprint: inField('entityId', fingerprint('entityId', query)),
    nameFingerprint: inField('name', fingerprint('name', query)),
    codePrefix: strict ? undefined : inField('code', keyOf(query)),
    nearName: !strict && fields.includes('name') ? nearNameIn(query) : undefined,
    words: wordsIn(
      query,
      TEXT_FIELDS.filter((field) => fields.includes(field)),
      mode,
    ),
  };
}

function nearNameIn(query: string): string[] | undefined {
  const words = spellingOf(query);
  return words.length > 0 ? words : undefined;
}

function wordsIn(query: string, fields: string[], mode: Words['mode']): Words | undefined {
  const words = wordsOf(query);
  if (words.length === 0 || fields.length === 0) return undefined;
  const mayBeRomanised = mode !== 'phrase' && fields.includes('name') && /[a-z]/.test(words.join(''));
  return { words, mode, fields: mayBeRomanised ? unique([...fields, 'latinName']) : fields };
}

function fieldsNamed(names: string[]): string[] {
  const named = new Set(
    names.map((name) =>
      name
        .trim()
        .toLowerCase()
        .replace(/^competency(?=level)/, ''),
    ),
  );
  const fields = ['code', 'entityId', ...TEXT_FIELDS].filter((field) => named.has(field.toLowerCase()));
  return fields.length > 0 ? fields : DEFAULT_FIELDS;
}

function typeAndLanguage({
  entityType,
  language,
}: Pick<Schemas['SearchRequest'], 'entityType' | 'language'>): Filters {
  return {
    type: ifGiven(entityType, 'entityType', readType),
    language: ifGiven(language, 'language', readLanguage),
  };
}
