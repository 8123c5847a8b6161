import { useMemo } from 'react';
import { useUrlState } from '../ui/url-state';
import { type Graph, type GraphNode, openNodes, pathsThrough, shownNodes } from './graph';

/**
 * The selected node and the expanded nodes. They are kept in the URL, so that links and the back button restore them.
 */
export function useExplorerState(graph: Graph, { startsExpanded = false } = {}) {
  const [parameters, change] = useUrlState();
  return useMemo(() => {
    const expansion = {
      open: parameters.getAll('open'),
      shut: parameters.getAll('shut'),
      all: startsExpanded || parameters.has('all'),
    };
    const selected = graph.nodes.get(parameters.get('node') ?? '');
    const opened = openNodes(graph, expansion, selected);

    /**
     * Expands or collapses `node`, and returns the URL state as the difference from the default expansion. That
     * includes nodes expanded only to reveal the selection, so they stay expanded when the selection changes.
     */
    function expansionWith(node: GraphNode | undefined, isOpen: boolean) {
      const wanted = new Set(opened);
      if (node && isOpen) wanted.add(node);
      else if (node) wanted.delete(node);
      const defaults = openNodes(graph, { ...expansion, open: [], shut: [] });
      const codes = (nodes: Set<GraphNode>, others: Set<GraphNode>) =>
        [...nodes].flatMap((each) => (others.has(each) || each.children.length === 0 ? [] : each.entityCode));
      return {
        wanted,
        state: { root: graph.root.entityCode, open: codes(wanted, defaults), shut: codes(defaults, wanted) },
      };
    }

    return {
      graph,
      selected,
      opened,
      paths: selected && pathsThrough(selected),
      isFullyExpanded: [...graph.nodes.values()].every(
        (node) => opened.has(node) || node.children.length === 0,
      ),
      select(node: GraphNode | undefined) {
        change({ ...expansionWith(node, true).state, node: node?.entityCode });
      },
      /** Selects a node in passing: it collapses again when the selection moves on, and adds no step to the history. */
      visit(node: GraphNode) {
        change({ root: graph.root.entityCode, node: node.entityCode }, { replace: true });
      },
      toggle(node: GraphNode) {
        const { wanted, state } = expansionWith(node, !opened.has(node));
        const isSelectionVisible =
          selected && selected !== node && shownNodes(graph.roots, wanted).has(selected);
        change({ ...state, node: isSelectionVisible ? selected.entityCode : null }, { replace: true });
      },
      expandAll() {
        change({ all: 1, open: null, shut: null });
      },
      collapseAll() {
        const defaults = openNodes(graph, { open: [], shut: [], all: false });
        const shut = [...defaults].flatMap((node) =>
          node.depth > 0 && node.children.length > 0 ? node.entityCode : [],
        );
        change({ all: null, open: null, shut, node: null });
      },
    };
  }, [graph, parameters, change, startsExpanded]);
}

export type ExplorerState = ReturnType<typeof useExplorerState>;
