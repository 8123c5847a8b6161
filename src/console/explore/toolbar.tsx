import { ActionIcon, type ActionIconProps, Button, SegmentedControl, Title, Tooltip } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { ChevronsDownUp, ChevronsUpDown, ImageDown, SlidersHorizontal } from 'lucide-react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { RequireRole } from '../account/require-role';
import { AUTHORS } from '../account/roles';
import { useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { isFallback, Name } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { ProfileButton } from '../ui/profile-button';
import { useHref, useUrlState } from '../ui/url-state';
import type { GraphParts } from './build-graph';
import { exportPng } from './export-png';
import { Filters, OverlayLegend } from './filters';
import { FindInGraph } from './find-in-graph';
import type { Graph } from './graph';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';

export function Toolbar({
  explorer,
  parts,
  view,
}: {
  explorer: ExplorerState;
  parts: GraphParts;
  view: string;
}) {
  const t = useTranslation(messages);
  const [, change] = useUrlState();
  const { current } = useLanguages();
  const [areFiltersOpen, filters] = useDisclosure();
  const { graph, isFullyExpanded } = explorer;
  const words = {
    headings: graph.types.map((type) => t(`${type}s`)),
    language: current,
    retired: t('retired'),
  };
  return (
    <div className="explore-toolbar">
      <TitleRow graph={graph} />
      <div>
        <FindInGraph explorer={explorer} />
        <div className="explore-filters" data-open={areFiltersOpen}>
          <Filters graph={graph} parts={parts} />
        </div>
        <SegmentedControl
          size="xs"
          aria-label={t('view')}
          value={view}
          onChange={(value) => change({ view: value })}
          data={(['graph', 'tree'] as const).map((value) => ({ value, label: t(value) }))}
        />
        <ToolbarButton
          hiddenFrom="sm"
          label={t('filters')}
          aria-expanded={areFiltersOpen}
          onClick={filters.toggle}
        >
          <SlidersHorizontal size={16} />
        </ToolbarButton>
        <ToolbarButton
          label={t(isFullyExpanded ? 'collapseAll' : 'expandAll')}
          onClick={() => explorer[isFullyExpanded ? 'collapseAll' : 'expandAll']()}
        >
          {isFullyExpanded ? <ChevronsDownUp size={16} /> : <ChevronsUpDown size={16} />}
        </ToolbarButton>
        <ToolbarButton
          visibleFrom="sm"
          label={t('saveImage')}
          onClick={() => void exportPng(explorer, words)}
        >
          <ImageDown size={16} />
        </ToolbarButton>
      </div>
      {graph.roots.length > 1 && <OverlayLegend graph={graph} />}
    </div>
  );
}

function TitleRow({ graph: { root, nodes } }: { graph: Graph }) {
  const t = useTranslation(messages);
  const href = useHref();
  const [parameters] = useUrlState();
  const { current } = useLanguages();
  const untranslated = [...nodes.values()].filter(({ language }) => isFallback(language, current)).length;
  const isFilteredOut = root.children.length === 0 && (parameters.has('level') || parameters.has('type'));
  return (
    <div>
      <div className="explore-title">
        <Title order={1} size="h2">
          <Name of={root} />
        </Title>
        {(isFilteredOut || untranslated > 0) && (
          <span className="tag" data-tone="updated">
            {isFilteredOut ? t('nothingLeft') : t('untranslated', { count: untranslated })}
          </span>
        )}
      </div>
      {root.entityType === 'POSITION' && (
        <>
          <ProfileButton code={root.entityCode} size="xs" />
          <RequireRole roles={AUTHORS}>
            <Button
              component={Link}
              href={href('/outline', { code: root.entityCode })}
              variant="default"
              size="xs"
            >
              {t('editOutline')}
            </Button>
          </RequireRole>
        </>
      )}
      <EntityPicker
        size="xs"
        className="explore-picker"
        aria-label={t('otherRoot')}
        placeholder={t('otherRoot')}
        suggestedType="POSITION"
        includesRetired
        onPick={({ entityCode }) => navigate(href('/', { root: entityCode, view: parameters.get('view') }))}
      />
    </div>
  );
}

function ToolbarButton({ label, ...button }: ActionIconProps & { label: string; onClick: () => void }) {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="default" size={30} aria-label={label} {...button} />
    </Tooltip>
  );
}
