import { Stack, Text, Title } from '@mantine/core';
import { Link } from 'wouter';
import type { Item } from '../api/queries';
import { Name } from '../ui/entity-labels';
import { typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { levelsText } from './graph';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';

const MAX_LISTED = 200;

/** An entity's children, and those of its parents that are in the graph, each with its levels. */
export function Neighbours({ item, explorer }: { item: Item; explorer: ExplorerState }) {
  const t = useTranslation(messages);
  const [child] = item.children;
  const parents = item.parents.filter(({ entityCode }) => explorer.graph.nodes.has(entityCode));
  return (
    <>
      {child && <List title={t(`${typeOf(child)}s`)} neighbours={item.children} explorer={explorer} />}
      {parents.length > 0 && <List title={t('under')} neighbours={parents} explorer={explorer} />}
    </>
  );
}

function List({
  title,
  neighbours,
  explorer,
}: {
  title: string;
  neighbours: Item['children'];
  explorer: ExplorerState;
}) {
  const t = useTranslation(messages);
  const href = useHref();
  return (
    <Stack gap={6}>
      <Title order={3}>
        {title} <span className="code">{neighbours.length}</span>
      </Title>
      <ul className="neighbours" aria-label={title}>
        {neighbours.slice(0, MAX_LISTED).map((neighbour) => {
          const { entityCode, competencies } = neighbour;
          const node = explorer.graph.nodes.get(entityCode);
          return (
            <li key={entityCode} data-type="COMPETENCY">
              <Link
                className="entity-link"
                href={href('/', { root: entityCode })}
                onClick={(event) => {
                  if (!node) return;
                  event.preventDefault();
                  explorer.select(node);
                }}
              >
                <Name of={neighbour} />
              </Link>
              {competencies.length > 0 && (
                <span className="type-badge">{t('levelN', { number: levelsText(competencies) })}</span>
              )}
            </li>
          );
        })}
      </ul>
      {neighbours.length > MAX_LISTED && (
        <Text size="sm" c="dimmed">
          {t('andMore', { count: neighbours.length - MAX_LISTED })}
        </Text>
      )}
    </Stack>
  );
}
