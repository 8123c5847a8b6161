import '../explore/explore.css';
import { Checkbox, Group, NativeSelect, Paper, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { buildGraph, NO_FILTERS } from '../explore/build-graph';
import { GraphView } from '../explore/graph-view';
import { useExplorerState } from '../explore/use-explorer-state';
import { ENTITY_TYPES, type Reference } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { messages } from './messages';

type EntityGraph = Schemas['EntityGraph'];

interface Props {
  id: string;
  version: number;
  positions: Reference[];
  /** Shown under the graph. */
  children: ReactNode;
}

export function ProposedGraph({ id, version, positions, children }: Props) {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const [parameters, change] = useUrlState();
  const [showsAll, setShowsAll] = useState(false);
  const chosen = positions.find(({ entityCode }) => entityCode === parameters.get('root')) ?? positions[0];
  const code = chosen?.entityCode ?? '';
  const graph = useQuery({
    queryKey: ['proposed graph', id, version, code, language],
    queryFn: () =>
      resultOf(
        api.GET('/v1/entity/proposals/{id}/graph/{code}', {
          params: { path: { id, code }, query: { language } },
        }),
      ),
    staleTime: 0,
  });
  return (
    <Paper>
      <Group p="md" gap="sm">
        <Title order={2} size="h3" me="auto">
          {t('reaches', { count: positions.length })}
        </Title>
        <Checkbox
          size="xs"
          label={t('unchangedToo')}
          checked={showsAll}
          onChange={({ target }) => setShowsAll(target.checked)}
        />
        <NativeSelect
          size="xs"
          maw={320}
          aria-label={t('position')}
          value={code}
          onChange={({ target }) => change({ root: target.value, node: null, open: null, shut: null })}
          data={positions.map(({ entityCode, entityName }) => ({ value: entityCode, label: entityName }))}
        />
      </Group>
      <Loaded query={graph} rows={8}>
        {(loaded) => (
          <Drawing key={`${loaded.nodes[0]?.entityCode} ${showsAll}`} whole={loaded} showsAll={showsAll} />
        )}
      </Loaded>
      <div className="proposed-selection">{children}</div>
    </Paper>
  );
}

function Drawing({ whole, showsAll }: { whole: EntityGraph; showsAll: boolean }) {
  const t = useTranslation();
  const [created, updated, deleted] = [t('created'), t('updated'), t('deleted')];
  const graph = useMemo(
    () => buildGraph([showsAll ? whole : onlyChanges(whole)], NO_FILTERS, { created, updated, deleted }),
    [whole, showsAll, created, updated, deleted],
  );
  return (
    <div className="proposed-graph">
      <GraphView explorer={useExplorerState(graph, { startsExpanded: true })} />
    </div>
  );
}

/** Keeps what changes, and the paths that lead to it. */
function onlyChanges({ direction, nodes }: EntityGraph): EntityGraph {
  const kept = new Map<string, EntityGraph['nodes'][number]>();
  for (const type of ENTITY_TYPES.toReversed()) {
    for (const node of nodes.filter(({ entityType }) => entityType === type)) {
      const children = node.children.filter(({ entityCode, change }) => change ?? kept.has(entityCode));
      if (node.change || children.length > 0) kept.set(node.entityCode, { ...node, children });
    }
  }
  return { direction, nodes: nodes.map((node) => kept.get(node.entityCode) ?? { ...node, children: [] }) };
}
