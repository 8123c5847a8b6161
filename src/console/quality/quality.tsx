import './quality.css';
import { Button, Group, Paper, Stack, Tabs, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { BadgeCheck, X } from 'lucide-react';
import { useRef } from 'react';
import { api, resultOf } from '../api/client';
import { useCoverage, useLanguages } from '../api/queries';
import { parseEntityType } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { CHECKS, Findings } from './findings';
import { HeatMap } from './heat-map';
import { messages } from './messages';

const PAGE_SIZE = 20;

export function Quality() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { requested: language } = useLanguages();
  const list = useRef<HTMLDivElement>(null);
  const check = CHECKS.find((each) => each === parameters.get('check')) ?? 'untranslated';
  const scope = {
    entityType: parseEntityType(parameters.get('type')),
    translation: parameters.get('translation') ?? undefined,
  };
  const page = parsePage(parameters);
  const totals = useQuality({ ...scope, check: [...CHECKS], limit: 0 });
  const found = useQuality({
    ...scope,
    check: [check],
    language,
    limit: PAGE_SIZE,
    offset: (page - 1) * PAGE_SIZE,
  });
  const scopeLabel = [
    scope.translation && languageName(scope.translation),
    scope.entityType && t(`${scope.entityType}s`),
  ]
    .filter(Boolean)
    .join(' · ');

  function show(translation: string, type: string) {
    change({ translation, type, check: null, page: null });
    list.current?.scrollIntoView({ behavior: 'smooth', block: 'nearest' });
  }

  return (
    <Page title={t('quality')} lead={t('lead')}>
      <Stack gap="xs">
        <Title order={2}>{t('coverage')}</Title>
        <Paper p="xs">
          <Loaded query={useCoverage()} rows={3}>
            {({ coverage }) => <HeatMap coverage={coverage ?? []} chosen={scope} onChoose={show} />}
          </Loaded>
        </Paper>
      </Stack>
      <Stack gap="xs" ref={list}>
        <Group gap="sm">
          <Title order={2}>{t('toFix')}</Title>
          {scopeLabel && (
            <Button
              variant="light"
              size="compact-sm"
              radius="xl"
              rightSection={<X size={13} aria-label={t('showAll')} />}
              onClick={() => change({ translation: null, type: null, page: null })}
            >
              {scopeLabel}
            </Button>
          )}
        </Group>
        <Paper>
          <Tabs value={check} onChange={(next) => change({ check: next, page: null })}>
            <Tabs.List>
              {CHECKS.map((each) => (
                <Tabs.Tab
                  key={each}
                  value={each}
                  py="sm"
                  rightSection={
                    totals.data && (
                      <span className="tag" data-tone={totals.data[each]?.total ? 'updated' : undefined}>
                        {totals.data[each]?.total.toLocaleString()}
                      </span>
                    )
                  }
                >
                  {t(each)}
                </Tabs.Tab>
              ))}
            </Tabs.List>
            <Tabs.Panel value={check}>
              <Loaded query={{ ...found, data: found.data?.[check] ? found.data : undefined }}>
                {(quality) => (
                  <>
                    {quality[check]?.total === 0 ? (
                      <Empty icon={BadgeCheck} title={t('nothingToFix')} hint={t(`${check}Hint`)} />
                    ) : (
                      <Findings quality={quality} hint={t(`${check}Hint`)} />
                    )}
                    <Pager
                      page={page}
                      size={PAGE_SIZE}
                      total={quality[check]?.total ?? 0}
                      onChange={(next) => change({ page: next })}
                    />
                  </>
                )}
              </Loaded>
            </Tabs.Panel>
          </Tabs>
        </Paper>
      </Stack>
    </Page>
  );
}

function useQuality(query: {
  check: (typeof CHECKS)[number][];
  limit: number;
  offset?: number;
  language?: string;
}) {
  return useQuery({
    queryKey: ['quality', query],
    queryFn: ({ signal }) => resultOf(api.GET('/v1/entity/quality', { params: { query }, signal })),
  });
}
