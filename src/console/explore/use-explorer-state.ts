import { useMemo } from 'react';
import { useUrlState } from '../ui/url-state';
import { type Graph, type GraphNode, openNodes, pathsThrough, shownNodes } from './graph';

/** What is selected and unfolded. All of it is in the address, so that a link and the back button restore it. */
export function useExploring(graph: Graph) {
  const [parameters, change] = useUrlState();
  return useMemo(() => {
    const folding = {
      open: parameters.getAll('open'),
      shut: parameters.getAll('shut'),
      all: parameters.has('all'),
    };
    const selected = graph.nodes.get(parameters.get('node') ?? '');
    const opened = openNodes(graph, folding, selected);

    /** What only the selection had unfolded stays so once the selection moves on. */
    function foldingWith(node: GraphNode | undefined, isOpen: boolean) {
      const wanted = new Set(opened);
      if (node && isOpen) wanted.add(node);
      else if (node) wanted.delete(node);
      const usual = openNodes(graph, { ...folding, open: [], shut: [] });
      const codes = (nodes: Set<GraphNode>, others: Set<GraphNode>) =>
        [...nodes].flatMap((each) => (others.has(each) || each.children.length === 0 ? [] : each.entityCode));
      return {
        wanted,
        state: { root: graph.root.entityCode, open: codes(wanted, usual), shut: codes(usual, wanted) },
      };
    }

    return {
      graph,
      selected,
      opened,
      paths: selected && pathsThrough(selected),
      isWhole: [...graph.nodes.values()].every((node) => opened.has(node) || node.children.length === 0),
      select(node: GraphNode | undefined) {
        change({ ...foldingWith(node, true).state, node: node?.entityCode });
      },
      toggle(node: GraphNode) {
        const { wanted, state } = foldingWith(node, !opened.has(node));
        const stays = selected && shownNodes(graph.root, wanted).has(selected);
        change({ ...state, node: stays ? selected.entityCode : null }, { replace: true });
      },
      unfoldAll() {
        change({ all: 1, open: null, shut: null });
      },
      foldAll() {
        const usual = openNodes(graph, { open: [], shut: [], all: false });
        const shut = [...usual].flatMap((node) =>
          node.depth > 0 && node.children.length > 0 ? node.entityCode : [],
        );
        change({ all: null, open: null, shut, node: null });
      },
    };
  }, [graph, parameters, change]);
}

export type Exploring = ReturnType<typeof useExploring>;
