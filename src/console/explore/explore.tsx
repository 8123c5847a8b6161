import './explore.css';
import { ActionIcon, Button, Group, SegmentedControl, Title, Tooltip } from '@mantine/core';
import { useDocumentTitle, useMediaQuery } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ChevronsDownUp, ChevronsUpDown, ImageDown, Network } from 'lucide-react';
import { Link } from 'wouter';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api, resultOf } from '../api/client';
import { useFirstPosition, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { isFallback, Name } from '../ui/entity-labels';
import { ENTITY_TYPES } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { useHref, useUrlState } from '../ui/url-state';
import { Details } from './details';
import { exportPng } from './export-png';
import { type Graph, graphOf } from './graph';
import { GraphView } from './graph-view';
import { messages } from './messages';
import { TreeView } from './tree-view';
import { type ExplorerState, useExplorerState } from './use-explorer-state';

export function Explore() {
  const root = useUrlState()[0].get('root');
  const first = useFirstPosition(root === null);
  if (root !== null || first.data) return <Hierarchy code={root ?? first.data ?? ''} />;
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
        <RequireRole roles={EDITORS}>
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

function Hierarchy({ code }: { code: string }) {
  const { requested: language } = useLanguages();
  const hierarchy = useQuery({
    queryKey: ['hierarchy', code, language],
    queryFn: ({ signal }) =>
      resultOf(
        api.GET('/v1/entity/items/{code}/hierarchy', {
          params: { path: { code }, query: { language } },
          signal,
        }),
      ),
    select: graphOf,
    // Nodes refer to both their parents and their children. Structural sharing would follow those cycles for ever.
    structuralSharing: false,
  });
  return (
    <Loaded query={hierarchy} rows={10}>
      {(graph) => <Explorer key={graph.root.entityCode} graph={graph} />}
    </Loaded>
  );
}

function Explorer({ graph }: { graph: Graph }) {
  const explorer = useExplorerState(graph);
  const isPhone = useMediaQuery('(max-width: 48em)', undefined, { getInitialValueInEffect: false });
  const view = useUrlState()[0].get('view') ?? (isPhone ? 'tree' : 'graph');
  useDocumentTitle(`${graph.root.entityName} · Cadre`);
  return (
    <div
      className="explore"
      onKeyDown={({ key }) => {
        if (key === 'Escape' && explorer.selected) explorer.select(undefined);
      }}
    >
      <Toolbar explorer={explorer} view={view} />
      {view === 'tree' ? <TreeView explorer={explorer} /> : <GraphView explorer={explorer} />}
      {explorer.selected && <Details node={explorer.selected} explorer={explorer} />}
    </div>
  );
}

function Toolbar({ explorer, view }: { explorer: ExplorerState; view: string }) {
  const t = useTranslation(messages);
  const href = useHref();
  const [, change] = useUrlState();
  const { current } = useLanguages();
  const { graph, isFullyExpanded } = explorer;
  const untranslated = [...graph.nodes.values()].filter(({ language }) =>
    isFallback(language, current),
  ).length;
  const headings = ENTITY_TYPES.map((type) => t(`${type}s`));
  return (
    <div className="explore-toolbar">
      <div className="explore-title">
        <Title order={1} size="h2">
          <Name of={graph.root} />
        </Title>
        {untranslated > 0 && (
          <span className="tag" data-tone="updated">
            {t('untranslated', { count: untranslated })}
          </span>
        )}
      </div>
      {graph.root.entityType === 'POSITION' && (
        <RequireRole roles={EDITORS}>
          <Button component={Link} href={href('/outline', { code: graph.root.entityCode })} variant="default">
            {t('editOutline')}
          </Button>
        </RequireRole>
      )}
      <EntityPicker
        type="POSITION"
        className="explore-picker"
        aria-label={t('otherPosition')}
        placeholder={t('otherPosition')}
        onPick={({ entityCode }) =>
          change({ root: entityCode, node: null, open: null, shut: null, all: null })
        }
      />
      <SegmentedControl
        aria-label={t('view')}
        value={view}
        onChange={(value) => change({ view: value })}
        data={[
          { value: 'graph', label: t('graph') },
          { value: 'tree', label: t('tree') },
        ]}
      />
      <ToolbarButton
        label={t(isFullyExpanded ? 'collapseAll' : 'expandAll')}
        onClick={() => explorer[isFullyExpanded ? 'collapseAll' : 'expandAll']()}
      >
        {isFullyExpanded ? <ChevronsDownUp size={17} /> : <ChevronsUpDown size={17} />}
      </ToolbarButton>
      <ToolbarButton label={t('saveImage')} onClick={() => void exportPng(explorer, headings, current)}>
        <ImageDown size={17} />
      </ToolbarButton>
    </div>
  );
}

function ToolbarButton({
  label,
  ...button
}: {
  label: string;
  onClick: () => void;
  children: React.ReactNode;
}) {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="default" size={36} aria-label={label} {...button} />
    </Tooltip>
  );
}
