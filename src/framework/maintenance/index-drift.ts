import { forEachPaced } from '../../platform/index.js';
import type { CodedVariant, Entity } from '../model/entity.js';
import { documentsOf } from '../search/meilisearch/documents.js';
import type { SearchIndex } from '../search/meilisearch/search-index.js';
import { digest } from '../search/searchable.js';

interface Held {
  /** The digest of its entity's uid. */
  owner: unknown;
  code: string;
  content: string;
}

/** Ticks the graph's variants off against Meilisearch's documents, of which it keeps only a digest. */
export class IndexComparison {
  readonly #faults: { owner: unknown; code: string; problem: string }[] = [];

  private constructor(
    private readonly held: Map<unknown, Held>,
    private readonly defaultLanguage: string,
  ) {}

  static async of(index: SearchIndex, defaultLanguage: string): Promise<IndexComparison> {
    const held = new Map<unknown, Held>();
    for await (const page of index.documents()) {
      await forEachPaced(page, (document) => {
        held.set(document.id, { owner: document.uid, code: codeIn(document), content: contentOf(document) });
      });
    }
    return new IndexComparison(held, defaultLanguage);
  }

  readonly visit = (entities: Entity[]): Promise<void> =>
    forEachPaced(entities, (entity) => {
      for (const document of documentsOf(entity, this.defaultLanguage)) {
        const held = this.held.get(document.id);
        this.held.delete(document.id);
        if (held?.content === contentOf(document)) continue;
        const problem = held
          ? 'Meilisearch has a variant otherwise than the graph'
          : 'Meilisearch lacks a variant';
        this.#faults.push({ owner: document.uid, code: entity.code, problem });
      }
    });

  /** Once every entity has been visited. */
  faultsApartFrom(uids: readonly string[]): { code: string; problem: string }[] {
    const excused = new Set<unknown>(uids.map(digest));
    const extra = Array.from(this.held.values(), (held) => ({
      ...held,
      problem: 'Meilisearch has a variant that the graph lacks',
    }));
    return [...this.#faults, ...extra].filter(({ owner }) => !excused.has(owner));
  }
}

/** Meilisearch gives the fields in an order of its own, and the order of a record's depends on who made it. */
function contentOf(document: Record<string, unknown>): string {
  const inOrder = (_: string, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return digest(JSON.stringify({ ...document, record: recordIn(document) }, inOrder));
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
