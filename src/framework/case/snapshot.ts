import type { Schemas } from '../../contract/index.js';
import type { Past } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Languages } from '../model/references.js';
import type { FrameworkSettings } from '../settings.js';
import { identifierOf } from './identifiers.js';

export const CASE_PATH = '/ims/case/v1p1';

/** The registry at one revision, as a CASE consumer meets it. */
export interface Edition extends Pick<FrameworkSettings, 'framework' | 'defaultLanguage'> {
  origin: string;
  revision: number;
  at: string;
  /** When its first revision was written, which tells it from other registries and outlasts a restore. */
  founded: string;
}

/** One document of an edition. */
export interface Volume extends Languages {
  edition: Edition;
  document: Schemas['CFPckgDocument'];
}

export async function editionAt(
  past: Past<Entity>,
  revision: number,
  rest: Omit<Edition, 'revision' | 'at' | 'founded'>,
): Promise<Edition> {
  const never = new Date(0).toISOString();
  const [first, last] = await past.headings([1, revision]);
  return { ...rest, revision, founded: first?.at ?? never, at: last?.at ?? never };
}

export function uriOf({ origin }: Edition, route: string, identifier: string): string {
  return `${origin}${CASE_PATH}/${route}/${identifier}`;
}

/** `part` holds the filters of an export. What they leave is a document of its own, found again by that export. */
export function volumeOf(edition: Edition, language: string, part: Record<string, string> = {}): Volume {
  const filters = Object.entries(part);
  const identifier = identifierOf('document', edition.founded, language, ...filters.flat());
  const query = new URLSearchParams({ format: 'case', language, ...part }).toString();
  const document = {
    identifier,
    uri:
      filters.length > 0
        ? `${edition.origin}/v1/entity/export?${query}`
        : uriOf(edition, 'CFDocuments', identifier),
    caseVersion: '1.1',
    creator: edition.framework.publisher,
    title: titleOf(edition, language, part),
    language,
    version: String(edition.revision),
    lastChangeDateTime: edition.at,
  } as const;
  return { edition, language, defaultLanguage: edition.defaultLanguage, document };
}

export function titleOf({ framework }: Edition, language: string, part: Record<string, string>): string {
  return `${framework.title} (${[...Object.values(part), language].join(', ')})`;
}

export function linkTo({ identifier, uri }: Schemas['CaseObject'], title: string): Schemas['CaseLink'] {
  return { title, identifier, uri };
}
