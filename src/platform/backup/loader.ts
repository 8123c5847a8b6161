import { groupBy } from '../collections.js';
import type { Graph } from '../graph/graph.js';
import { runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import type { EdgeLine, NodeLine } from './file-format.js';
import { decodeProperties } from './values.js';

const CREATE_NODES = statement<{ id: number; elementId: string }>('platform/backup/nodes-create');
const CREATE_EDGES = statement<{ created: number }>('platform/backup/edges-create');

/** Stores a backup's lines batch by batch, in separate transactions, so that a large backup fits in Neo4j's heap. */
export class Loader {
  /** The element id of each created node, indexed by its id in the file. */
  readonly #elementIds: string[] = [];

  constructor(private readonly graph: Graph) {}

  async store(lines: (NodeLine | EdgeLine)[]): Promise<void> {
    await this.#storeNodes(lines.filter((line) => 'labels' in line));
    await this.#storeEdges(lines.filter((line) => 'type' in line));
  }

  async #storeNodes(nodes: NodeLine[]): Promise<void> {
    if (nodes.length === 0) return;
    await this.graph.transaction(async (run) => {
      for (const group of groupBy(nodes, ({ labels }) => JSON.stringify(labels)).values()) {
        const rows = group.map(({ id = null, properties }) => ({
          id,
          properties: decodeProperties(properties),
        }));
        const created = await runForRows(run, CREATE_NODES, rows, { labels: group[0]?.labels });
        for (const { id, elementId } of created) this.#elementIds[id] = elementId;
      }
    });
  }

  async #storeEdges(edges: EdgeLine[]): Promise<void> {
    if (edges.length === 0) return;
    await this.graph.transaction(async (run) => {
      for (const [type, group] of groupBy(edges, (edge) => edge.type)) {
        const rows = group.map(({ from, to, properties }) => ({
          from: this.#elementIds[from],
          to: this.#elementIds[to],
          properties: decodeProperties(properties),
        }));
        const counts = await runForRows(run, CREATE_EDGES, rows, { type });
        if (counts.reduce((sum, { created }) => sum + created, 0) !== rows.length)
          throw new Error('Nodes were deleted while the backup was being restored.');
      }
    });
  }
}
