import { ActionIcon, Button, Group, Stack, Text } from '@mantine/core';
import { skipToken, useQuery } from '@tanstack/react-query';
import { ArrowLeftRight } from 'lucide-react';
import { api, resultOf } from '../api/client';
import { useFirstPosition, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { GapChart } from './gap-chart';
import { messages } from './messages';

export function Compare() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { requested: language } = useLanguages();
  const first = useFirstPosition(!parameters.has('from'));
  const from = parameters.get('from') ?? first.data;
  const similar = useQuery({
    queryKey: ['similar', from, language],
    queryFn: from
      ? () =>
          resultOf(
            api.GET('/v1/entity/items/{code}/similar', {
              params: { path: { code: from }, query: { language, limit: 4 } },
            }),
          )
      : skipToken,
    placeholderData: undefined,
  });
  const to = parameters.get('to') ?? similar.data?.entity[0]?.entityCode;
  const comparison = useQuery({
    queryKey: ['compare', from, to, language],
    queryFn:
      from && to
        ? () => resultOf(api.GET('/v1/entity/compare', { params: { query: { from, to, language } } }))
        : skipToken,
  });
  const shown = from && to ? comparison.data : undefined;
  const prompt = () => <Empty icon={ArrowLeftRight} title={t('choose')} />;

  return (
    <Page title={t('compare')} lead={t('lead')}>
      <Stack gap="xs">
        <Group align="flex-end" gap="xs">
          <EntityPicker
            type="POSITION"
            label={t('from')}
            flex="1 1 260px"
            chosen={shown?.from.entityName ?? from ?? ''}
            onPick={({ entityCode }) => change({ from: entityCode })}
          />
          <ActionIcon
            variant="default"
            size={36}
            aria-label={t('swap')}
            disabled={!from || !to}
            onClick={() => change({ from: to, to: from })}
          >
            <ArrowLeftRight size={16} />
          </ActionIcon>
          <EntityPicker
            type="POSITION"
            label={t('to')}
            flex="1 1 260px"
            chosen={shown?.to.entityName ?? to ?? ''}
            onPick={({ entityCode }) => change({ from, to: entityCode })}
          />
        </Group>
        <Group gap={6} mih={26}>
          {similar.data?.count ? (
            <Text size="xs" c="dimmed">
              {t('closest')}
            </Text>
          ) : null}
          {similar.data?.entity.map(({ entityCode, entityName, language: tag, score }) => (
            <Button
              key={entityCode}
              size="compact-xs"
              radius="xl"
              fw={500}
              maw="100%"
              variant={entityCode === to ? 'light' : 'default'}
              onClick={() => change({ from, to: entityCode })}
            >
              <bdi lang={tag}>{entityName}</bdi>&nbsp;· {Math.round(score * 100)}%
            </Button>
          ))}
        </Group>
      </Stack>
      {from && to && (
        <Loaded query={comparison} rows={8}>
          {(gaps) => <GapChart comparison={gaps} />}
        </Loaded>
      )}
      {from && !to && (
        <Loaded query={similar} rows={8}>
          {prompt}
        </Loaded>
      )}
      {!from && (
        <Loaded query={first} rows={8}>
          {prompt}
        </Loaded>
      )}
    </Page>
  );
}
