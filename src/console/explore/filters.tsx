import { Checkbox, CloseButton, NativeSelect, SegmentedControl } from '@mantine/core';
import { EntityPicker } from '../search/entity-picker';
import { Name } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { useUrlState } from '../ui/url-state';
import type { GraphParts } from './build-graph';
import { Mark } from './card';
import type { Graph } from './graph';
import { messages } from './messages';

export const FRESH_VIEW = { node: null, open: null, shut: null, all: null };

export function Filters({ graph, parts }: { graph: Graph; parts: GraphParts }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { entityCode: root, entityType } = graph.root;
  const type = parameters.get('type');
  const spellings = [
    ...parts.flatMap(({ nodes }) => nodes.flatMap((node) => node.type ?? [])),
    ...(type === null ? [] : [type]),
  ];
  const types = [...new Map(spellings.map((each) => [each.toLowerCase(), each])).values()].sort();
  return (
    <>
      <NativeSelect
        size="xs"
        aria-label={t('level')}
        value={parameters.get('level') ?? ''}
        onChange={({ target }) => change({ root, level: target.value })}
        data={[
          { value: '', label: t('anyLevel') },
          ...LEVELS.slice(1).map((number) => ({
            value: String(number),
            label: number === 5 ? t('levelN', { number }) : t('fromLevel', { number }),
          })),
        ]}
      />
      {types.length > 0 && !graph.isUpward && (
        <NativeSelect
          size="xs"
          maw={180}
          aria-label={t('competencyType')}
          value={type ?? ''}
          onChange={({ target }) => change({ root, type: target.value })}
          data={[{ value: '', label: t('anyType') }, ...types]}
        />
      )}
      {(entityType === 'ROLE' || entityType === 'ACTIVITY') && (
        <SegmentedControl
          size="xs"
          aria-label={t('direction')}
          value={graph.isUpward ? 'up' : 'down'}
          onChange={(direction) => change({ ...FRESH_VIEW, direction, type: null })}
          data={(['down', 'up'] as const).map((value) => ({ value, label: t(value) }))}
        />
      )}
      {entityType === 'POSITION' && (
        <EntityPicker
          type="POSITION"
          size="xs"
          className="explore-picker"
          aria-label={t('overlay')}
          placeholder={t('overlay')}
          excludedCodes={[root]}
          onPick={({ entityCode }) => change({ ...FRESH_VIEW, root, with: entityCode })}
        />
      )}
    </>
  );
}

/** Says which position is A and which is B, and how much they share. */
export function OverlayLegend({ graph }: { graph: Graph }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const shared = [...graph.nodes.values()].filter(({ mark }) => mark?.tone === 'both');
  const counts = graph.types
    .slice(1)
    .map((type) => `${t(`${type}s`)} ${shared.filter(({ entityType }) => entityType === type).length}`);
  return (
    <div className="explore-legend">
      {graph.roots.map((root) => (
        <span key={root.entityCode}>
          <Mark of={root} /> <Name of={root} />
        </span>
      ))}
      <span>
        <Mark of={{ mark: { tone: 'both', text: 'A + B' } }} /> {t('shared')}: {counts.join(' · ')}
      </span>
      <Checkbox
        size="xs"
        label={t('sharedOnly')}
        checked={parameters.has('shared')}
        onChange={({ target }) => change({ ...FRESH_VIEW, shared: target.checked ? 1 : null })}
      />
      <CloseButton
        aria-label={t('endOverlay')}
        onClick={() => change({ ...FRESH_VIEW, with: null, shared: null })}
      />
    </div>
  );
}
