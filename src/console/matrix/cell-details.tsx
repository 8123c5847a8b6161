import { CloseButton, Group, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api, resultOf } from '../api/client';
import { useLanguages } from '../api/queries';
import { Name } from '../ui/entity-labels';
import type { Reference } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { useHref } from '../ui/url-state';
import { messages } from './messages';

interface CellProps {
  position: Reference;
  competency: Reference;
  onClose: () => void;
}

/** Why a position needs a competency: the activities that ask for it, each leading to its place in the graph. */
export function CellDetails({ position, competency, onClose }: CellProps) {
  const t = useTranslation(messages);
  const href = useHref();
  const { requested: language } = useLanguages();
  const { entityCode: code } = position;
  const requirements = useQuery({
    queryKey: ['requirements', code, language],
    queryFn: ({ signal }) =>
      resultOf(
        api.GET('/v1/entity/items/{code}/requirements', {
          params: { path: { code }, query: { language } },
          signal,
        }),
      ),
    placeholderData: undefined,
  });
  const link = (to: Reference) => (
    <Link className="entity-link" href={href('/', { root: code, node: to.entityCode })}>
      <Name of={to} />
    </Link>
  );
  const badge = (number: number | null) => (
    <span className="type-badge" data-type="COMPETENCY">
      {number === null ? t('noLevel') : t('levelN', { number })}
    </span>
  );
  return (
    <aside className="details" aria-label={t('details')}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <Text size="sm">{link(position)}</Text>
        <CloseButton aria-label={t('close')} onClick={onClose} />
      </Group>
      <Title order={2} mb="sm">
        {link(competency)}
      </Title>
      <Loaded query={requirements} rows={3}>
        {({ entity }) => {
          const needed = entity.find(({ entityCode }) => entityCode === competency.entityCode);
          if (!needed) return <span className="tag">{t('notNeeded')}</span>;
          return (
            <Stack gap="sm">
              <div>{badge(needed.level)}</div>
              <Title order={3}>{t('askedBy')}</Title>
              <ul className="neighbours" aria-label={t('askedBy')}>
                {needed.activities
                  .toSorted((a, b) => (b.level ?? 0) - (a.level ?? 0))
                  .map((activity) => (
                    <li key={activity.entityCode}>
                      {link(activity)}
                      {activity.level !== null && badge(activity.level)}
                    </li>
                  ))}
              </ul>
            </Stack>
          );
        }}
      </Loaded>
    </aside>
  );
}
