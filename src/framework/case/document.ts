import type { Schemas } from '../../contract/index.js';
import type { Languages } from '../model/references.js';
import { identifierOf } from './identifiers.js';
import { type CaseSnapshot, linkTo, uriOf } from './snapshot.js';

/** One CASE document of a snapshot. There is one for each language. */
export interface CaseDocument extends Languages {
  snapshot: CaseSnapshot;
  cfDocument: Schemas['CFPckgDocument'];
}

/**
 * `filters` are those of an export. A filtered export is a separate document with its own identifier, and its URI is
 * the export request that reproduces it.
 */
export function caseDocumentOf(
  snapshot: CaseSnapshot,
  language: string,
  filters: Record<string, string> = {},
): CaseDocument {
  const entries = Object.entries(filters);
  const identifier = identifierOf('document', snapshot.createdAt, language, ...entries.flat());
  const query = new URLSearchParams({ format: 'case', language, ...filters }).toString();
  const cfDocument = {
    identifier,
    uri:
      entries.length > 0
        ? `${snapshot.origin}/v1/entity/export?${query}`
        : uriOf(snapshot, 'CFDocuments', identifier),
    caseVersion: '1.1',
    creator: snapshot.framework.publisher,
    title: titleOf(snapshot, language, filters),
    language,
    version: String(snapshot.revision),
    lastChangeDateTime: snapshot.changedAt,
  } as const;
  return { snapshot, language, defaultLanguage: snapshot.defaultLanguage, cfDocument };
}

export function titleOf(
  { framework }: CaseSnapshot,
  language: string,
  filters: Record<string, string>,
): string {
  return `${framework.title} (${[...Object.values(filters), language].join(', ')})`;
}

/** A document that is served outside its package links to that package. */
export function withPackageLink({ snapshot, cfDocument }: CaseDocument): Schemas['CFDocument'] {
  const uri = uriOf(snapshot, 'CFPackages', cfDocument.identifier);
  return { ...cfDocument, CFPackageURI: linkTo({ ...cfDocument, uri }, cfDocument.title) };
}
