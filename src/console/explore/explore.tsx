import './explore.css';
import { Button, Group } from '@mantine/core';
import { useDocumentTitle, useMediaQuery } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { Network } from 'lucide-react';
import { useMemo } from 'react';
import { Link } from 'wouter';
import { RequireRole } from '../account/require-role';
import { AUTHORS } from '../account/roles';
import { api, resultOf } from '../api/client';
import { useFirstPosition, useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { useHref, useUrlState } from '../ui/url-state';
import { buildGraph, type GraphParts } from './build-graph';
import { Details } from './details';
import { GraphView } from './graph-view';
import { messages } from './messages';
import { PrintedTree } from './printed-tree';
import { Toolbar } from './toolbar';
import { TreeView } from './tree-view';
import { useExplorerState } from './use-explorer-state';

export function Explore() {
  const root = useUrlState()[0].get('root');
  const first = useFirstPosition(root === null);
  if (root !== null || first.data) return <LoadedGraph code={root ?? first.data ?? ''} />;
  return (
    <Loaded query={first} rows={10}>
      {() => <EmptyFramework />}
    </Loaded>
  );
}

function EmptyFramework() {
  const t = useTranslation(messages);
  const href = useHref();
  return (
    <Page title={t('welcome')}>
      <Empty icon={Network} title={t('empty')} hint={t('emptyHint')}>
        <RequireRole roles={AUTHORS}>
          <Group gap="xs">
            <Button component={Link} href={href('/import')}>
              {t('importSheets')}
            </Button>
            <Button component={Link} href={href('/outline')} variant="default">
              {t('newPosition')}
            </Button>
          </Group>
        </RequireRole>
      </Empty>
    </Page>
  );
}

function LoadedGraph({ code }: { code: string }) {
  const { requested: language } = useLanguages();
  const [parameters] = useUrlState();
  const codes = [...new Set([code, parameters.get('with') ?? code])];
  const direction = codes.length === 1 && parameters.get('direction') === 'up' ? 'up' : undefined;
  const graphs = useQuery({
    queryKey: ['graph', codes, direction, language],
    queryFn: ({ signal }) =>
      Promise.all(
        codes.map((each) =>
          resultOf(
            api.GET('/v1/entity/items/{code}/graph', {
              params: { path: { code: each }, query: { language, direction } },
              signal,
            }),
          ),
        ),
      ),
  });
  return (
    <Loaded query={graphs} rows={10}>
      {(parts) => (
        <Explorer
          key={parts.map(({ nodes, direction }) => [nodes[0]?.entityCode, direction]).join()}
          parts={parts}
        />
      )}
    </Loaded>
  );
}

function Explorer({ parts }: { parts: GraphParts }) {
  const [parameters] = useUrlState();
  const level = Number(parameters.get('level')) || 0;
  const type = parameters.get('type');
  const isSharedOnly = parameters.has('shared');
  const graph = useMemo(
    () => buildGraph(parts, { level, type, isSharedOnly }),
    [parts, level, type, isSharedOnly],
  );
  const explorer = useExplorerState(graph);
  const isPhone = useMediaQuery('(max-width: 48em)', undefined, { getInitialValueInEffect: false });
  const view = parameters.get('view') ?? (isPhone ? 'tree' : 'graph');
  useDocumentTitle(`${graph.root.entityName} · Cadre`);
  return (
    <div
      className="explore"
      onKeyDown={({ key }) => {
        if (key === 'Escape' && explorer.selected) explorer.select(undefined);
      }}
    >
      <Toolbar explorer={explorer} parts={parts} view={view} />
      {view === 'tree' ? <TreeView explorer={explorer} /> : <GraphView explorer={explorer} />}
      {explorer.selected && <Details node={explorer.selected} explorer={explorer} />}
      <PrintedTree explorer={explorer} />
    </div>
  );
}
