import { Button, CloseButton, Group, Spoiler, Stack, Text, Title } from '@mantine/core';
import { Link } from 'wouter';
import { useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { type Item, useItem, useUsage } from '../api/queries';
import { Code, FallbackMark, Name, TypeBadge } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { ProfileButton } from '../ui/profile-button';
import { Loaded } from '../ui/states';
import { useHref } from '../ui/url-state';
import type { Graph, GraphNode } from './graph';
import { messages } from './messages';
import { Neighbours } from './neighbours';
import type { ExplorerState } from './use-explorer-state';

const POSITIONS_SHOWN = 8;
/** Six lines, so that a long description leaves room for the list of children. */
const DESCRIPTION_HEIGHT = 122;

export function Details({ node, explorer }: { node: GraphNode; explorer: ExplorerState }) {
  const t = useTranslation(messages);
  const { entityCode: code } = node;
  const item = useItem(code);
  return (
    <aside className="details" aria-label={t('details')}>
      <Stack gap="md">
        <Group justify="space-between" wrap="nowrap">
          <Group gap="xs">
            <TypeBadge of={node} />
            <Code>{code}</Code>
          </Group>
          <CloseButton aria-label={t('close')} onClick={() => explorer.select(undefined)} />
        </Group>
        <Title order={2} dir="auto">
          <Name of={node} />
        </Title>
        <Loaded query={item} rows={3}>
          {(loaded) => (
            <Stack gap="md">
              <About item={loaded} graph={explorer.graph} />
              <Actions node={node} graph={explorer.graph} />
              <Neighbours item={loaded} explorer={explorer} />
            </Stack>
          )}
        </Loaded>
        {node.entityType !== 'POSITION' && <UsedBy code={code} />}
      </Stack>
    </aside>
  );
}

function Actions({ node, graph }: { node: GraphNode; graph: Graph }) {
  const t = useTranslation(messages);
  const href = useHref();
  const { entityCode: code, entityType } = node;
  const isRoot = node === graph.root;
  const link = (label: string, target: string) => (
    <Button component={Link} href={target} variant="default" size="xs">
      {label}
    </Button>
  );
  return (
    <Group gap="xs">
      <Button component={Link} href={href('/entity', { code })} size="xs">
        {t(useHasRole(EDITORS) ? 'edit' : 'open')}
      </Button>
      {entityType === 'POSITION' && <ProfileButton code={code} size="xs" />}
      {entityType === 'POSITION' && link(t('compare'), href('/compare', { from: code }))}
      {entityType !== 'COMPETENCY' &&
        (!isRoot || graph.isUpward) &&
        link(t('focus'), href('/', { root: code }))}
      {entityType !== 'POSITION' &&
        !(isRoot && graph.isUpward) &&
        link(t('neededBy'), href('/', { root: code, direction: 'up' }))}
    </Group>
  );
}

function About({ item, graph }: { item: Item; graph: Graph }) {
  const t = useTranslation(messages);
  const requiredLevels = item.parents.flatMap(({ entityCode, competencies }) =>
    graph.nodes.has(entityCode) ? competencies : [],
  );
  const variants = item.variants.toSorted(
    (a, b) => Number(b.languageCode === item.language) - Number(a.languageCode === item.language),
  );
  const levels = LEVELS.flatMap((number) =>
    variants
      .flatMap(({ languageCode, competencyLevels }) =>
        competencyLevels.flatMap((level) => (level.levelNumber === number ? { ...level, languageCode } : [])),
      )
      .slice(0, 1),
  );
  const otherNames =
    item.variants.find(({ languageCode }) => languageCode === item.language)?.otherNames ?? [];
  return (
    <Stack gap="md">
      {otherNames.length > 0 && (
        <Text size="sm" c="dimmed" lineClamp={3}>
          {t('alsoCalled')}: <bdi lang={item.language}>{otherNames.join(' · ')}</bdi>
        </Text>
      )}
      {item.entityDescription && (
        <Spoiler maxHeight={DESCRIPTION_HEIGHT} showLabel={t('readMore')} hideLabel={t('readLess')} fz="sm">
          <Text className="prose" size="sm" dir="auto" lang={item.language}>
            {item.entityDescription}
          </Text>
        </Spoiler>
      )}
      {levels.length > 0 && (
        <ol className="levels" aria-label={t('levels')} data-type="COMPETENCY">
          {levels.map(({ levelNumber, levelName, levelDescription, languageCode }) => {
            const isRequired = requiredLevels.includes(levelNumber);
            return (
              <li key={levelNumber} data-required={isRequired}>
                <b title={isRequired ? t('requiredHere') : undefined}>{levelNumber}</b>
                <div dir="auto" lang={languageCode}>
                  <Text size="sm" fw={600}>
                    {levelName}
                    <FallbackMark language={languageCode} wanted={item.language} />
                  </Text>
                  <Text size="xs" c="dimmed">
                    {levelDescription}
                  </Text>
                </div>
              </li>
            );
          })}
        </ol>
      )}
      <Group gap={4}>
        {item.variants.map(({ languageCode }) => (
          <span key={languageCode} className="tag">
            {languageName(languageCode)}
          </span>
        ))}
      </Group>
    </Stack>
  );
}

function UsedBy({ code }: { code: string }) {
  const t = useTranslation(messages);
  const href = useHref();
  return (
    <Loaded query={useUsage(code, POSITIONS_SHOWN)} rows={2}>
      {({ positions, total }) => (
        <Stack gap={6} fz="sm">
          <Title order={3}>{t('usedBy', { count: total.positions })}</Title>
          {positions.map((position) => (
            <Link
              key={position.entityCode}
              className="entity-link"
              href={href('/', { root: position.entityCode, node: code, open: code })}
            >
              <Name of={position} />
            </Link>
          ))}
          {total.positions > positions.length && (
            <Text size="sm" c="dimmed">
              {t('andMore', { count: total.positions - positions.length })}
            </Text>
          )}
        </Stack>
      )}
    </Loaded>
  );
}
