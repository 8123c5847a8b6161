import type { Schemas } from '../../contract/index.js';
import { type Call, fallbackOrder, unique } from '../../platform/index.js';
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
  /** For a listing. By default it is in the order of the codes. */
  sort?: { by: NonNullable<Schemas['SearchRequest']['sort']>; isDescending: boolean };
  offset: number;
  limit: number;
}

/** The ways in which a variant can match, in the order that their matches are ranked. */
export interface Match {
  code?: string;
  entityIdFingerprint?: string;
  nameFingerprint?: string;
  otherNameFingerprint?: string;
  codePrefix?: string;
  /** The normalised words of the query, for finding the names that differ from it by at most one typo. */
  nearName?: string[];
  /** The query before it was normalised, whose accents and signs rank the names that have them too. */
  asTyped?: string;
  words?: Words;
}

export interface Words {
  words: string[];
  fields: string[];
  /** `phrase` needs the exact words in order. `all` and `some` tolerate typos, and match the last word as a prefix. */
  mode: 'phrase' | 'all' | 'some';
  /** One of the words that must match whole and without a typo, whatever the mode. */
  exact?: string;
}

export interface Filters {
  type?: EntityType;
  language?: string;
  /** Set if an entity that lacks the language appears in another. */
  fallbackOrder?: string[];
  status?: string;
  area?: string;
}

export interface Page {
  total: number;
  items: CodedVariant[];
}

export interface RankedPage extends Page {
  /** How many of the `total` matches are pinned: matched by code, id or an exact name, and ranked above all others. */
  pinned: number;
  /** Whether the engine found a near name by itself. */
  hasNearName?: boolean;
}

const DEFAULT_FIELDS = ['code', 'name', 'otherNames', 'description'];

export function planSearch(request: Schemas['SearchRequest'], defaultLanguage: string): SearchPlan {
  const { type, language } = typeAndLanguage(request);
  const query = request.query?.trim();
  // A query without spaces, typically a code, is a single term, so a match on only some of its parts does not count.
  const mode = request.strict ? 'phrase' : /\s/.test(query ?? '') ? 'some' : 'all';
  return {
    match: query ? matchOf(query, fieldsNamed(request.field ?? []), mode) : undefined,
    filters: {
      type,
      language,
      fallbackOrder: request.fallback && language ? fallbackOrder(language, defaultLanguage) : undefined,
      status: ifGiven(request.status, 'status', keyOf),
      area: ifGiven(request.area, 'area', keyOf),
    },
    sort:
      (request.sort ?? request.descending)
        ? { by: request.sort ?? 'code', isDescending: request.descending ?? false }
        : undefined,
    offset: request.offset ?? 0,
    limit: request.limit ?? (query ? 500 : 10_000),
  };
}

export function planNameSearch(request: Call<'searchByName'>['query']): SearchPlan {
  return {
    match: matchOf(request.name, ['name', 'otherNames'], 'all'),
    filters: typeAndLanguage(request),
    offset: 0,
    limit: request.limit ?? 500,
  };
}

function matchOf(query: string, fields: string[], mode: Words['mode']): Match {
  const inField = (field: string, value: string) => (fields.includes(field) ? value : undefined);
  const strict = mode === 'phrase';
  return {
    code: inField('code', keyOf(query)),
    entityIdFingerprint: inField('entityId', fingerprint('entityId', query)),
    nameFingerprint: inField('name', fingerprint('name', query)),
    otherNameFingerprint: inField('otherNames', fingerprint('otherName', query)),
    codePrefix: strict ? undefined : inField('code', keyOf(query)),
    nearName: !strict && fields.includes('name') ? nearNameIn(query) : undefined,
    asTyped: query,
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
  if (named.has('name')) named.add('othernames');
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
