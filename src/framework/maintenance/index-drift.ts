import { forEachPaced } from '../../platform/index.js';
import type { CodedVariant, Entity } from '../model/entity.js';
import { documentsOf } from '../search/meilisearch/documents.js';
import type { SearchIndex } from '../search/meilisearch/search-index.js';
import { digest } from '../search/searchable.js';

interface IndexedDocument {
  /** The digest of its entity's uid. */
  owner: unknown;
  code: string;
  content: string;
}

/**
 * Compares the graph's variants with Meilisearch's documents. To save memory, it keeps only a digest of each document.
 */
export class IndexComparison {
  readonly #problems: { owner: unknown; code: string; problem: string }[] = [];

  private constructor(private readonly unvisited: Map<unknown, IndexedDocument>) {}

  static async of(index: SearchIndex): Promise<IndexComparison> {
    const unvisited = new Map<unknown, IndexedDocument>();
    for await (const page of index.documents()) {
      await forEachPaced(page, (document) => {
        unvisited.set(document.id, {
          owner: document.uid,
          code: codeIn(document),
          content: contentDigest(document),
        });
      });
    }
    return new IndexComparison(unvisited);
  }

  readonly visit = (entities: Entity[]): Promise<void> =>
    forEachPaced(entities, (entity) => {
      for (const document of documentsOf(entity)) {
        const indexed = this.unvisited.get(document.id);
        this.unvisited.delete(document.id);
        if (indexed?.content === contentDigest(document)) continue;
        const problem = indexed
          ? 'a variant in Meilisearch differs from the graph'
          : 'Meilisearch lacks a variant';
        this.#problems.push({ owner: document.uid, code: entity.code, problem });
      }
    });

  /** Call this after every entity has been visited. It leaves out the problems of the entities in `uids`. */
  problemsExcept(uids: readonly string[]): { code: string; problem: string }[] {
    const ignored = new Set<unknown>(uids.map(digest));
    const extra = Array.from(this.unvisited.values(), (indexed) => ({
      ...indexed,
      problem: 'Meilisearch has a variant that the graph lacks',
    }));
    return [...this.#problems, ...extra].filter(({ owner }) => !ignored.has(owner));
  }
}

/**
 * A digest that ignores the order of fields. Meilisearch returns fields in its own order, and the order within `record`
 * depends on the code that built it.
 */
function contentDigest(document: Record<string, unknown>): string {
  const sortFields = (_: string, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return digest(JSON.stringify({ ...document, record: recordIn(document) }, sortFields));
}

function codeIn(document: Record<string, unknown>): string {
  return recordIn(document)?.code ?? `document ${String(document.id)}`;
}

function recordIn({ record }: Record<string, unknown>): Partial<CodedVariant> | undefined {
  try {
    return JSON.parse(record as string) as Partial<CodedVariant>;
  } catch {
    return undefined;
  }
}
