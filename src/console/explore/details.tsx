import { Button, CloseButton, Group, Stack, Text, Title } from '@mantine/core';
import { Link } from 'wouter';
import { useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { type Item, useItem, useUsage } from '../api/queries';
import { Code, FallbackMark, Name, TypeBadge } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { useHref } from '../ui/url-state';
import type { GraphNode } from './graph';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';

const POSITIONS_SHOWN = 8;

export function Details({ node, explorer }: { node: GraphNode; explorer: ExplorerState }) {
  const t = useTranslation(messages);
  const href = useHref();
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
          {(loaded) => <About item={loaded} node={node} />}
        </Loaded>
        {node.entityType !== 'POSITION' && <UsedBy code={code} />}
        <Group gap="xs">
          <Button component={Link} href={href('/entity', { code })} size="xs">
            {t(useHasRole(EDITORS) ? 'edit' : 'open')}
          </Button>
          {node.entityType === 'POSITION' && (
            <Button component={Link} href={href('/compare', { from: code })} variant="default" size="xs">
              {t('compare')}
            </Button>
          )}
          {node.depth > 0 && node.children.length > 0 && (
            <Button component={Link} href={href('/', { root: code })} variant="default" size="xs">
              {t('focus')}
            </Button>
          )}
        </Group>
      </Stack>
    </aside>
  );
}

function About({ item, node }: { item: Item; node: GraphNode }) {
  const t = useTranslation(messages);
  const requiredLevels = node.parents.flatMap(({ children }) =>
    children.filter(({ to }) => to === node).flatMap(({ levels }) => levels),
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
        <Text className="prose" size="sm" dir="auto" lang={item.language}>
          {item.entityDescription}
        </Text>
      )}
      {levels.length > 0 && (
        <ol className="levels" aria-label={t('levels')} data-type="COMPETENCY">
          {levels.map(({ levelNumber, levelName, levelDescription, languageCode }) => {
            const isRequired = requiredLevels.some((level) => level.levelNumber === levelNumber);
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
