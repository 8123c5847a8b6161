import { childrenOf, type GraphNode, parentsOf } from './graph';
import type { Layout } from './layout';

/**
 * The node that a key leads to: up and down its column, or sideways along an edge.
 *
 * @param trail the nodes that were visited before, the latest last. Going back along an edge returns to one of them.
 */
export function nodeAfterKey(
  key: string,
  node: GraphNode,
  { columns, boxes }: Layout,
  { isUpward, trail }: { isUpward: boolean; trail: string[] },
): GraphNode | undefined {
  const column = columns[node.depth]?.nodes ?? [];
  const index = column.indexOf(node);
  const among = (nodes: GraphNode[]) => {
    const recency = ({ entityCode }: GraphNode) => trail.lastIndexOf(entityCode);
    return nodes.toSorted(
      (a, b) => recency(b) - recency(a) || (boxes.get(a)?.y ?? 0) - (boxes.get(b)?.y ?? 0),
    )[0];
  };
  const [leftward, rightward] = isUpward ? [childrenOf, parentsOf] : [parentsOf, childrenOf];
  const targets: Partial<Record<string, () => GraphNode | undefined>> = {
    ArrowUp: () => column[index - 1],
    ArrowDown: () => column[index + 1],
    ArrowLeft: () => among(leftward(node)),
    ArrowRight: () => among(rightward(node)),
    Home: () => column[0],
    End: () => column.at(-1),
  };
  const target = targets[key];
  return target && (target() ?? node);
}
