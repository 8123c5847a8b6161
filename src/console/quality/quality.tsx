import './quality.css';
import { Button, Group, Paper, Stack, Tabs, Text, Title } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { BadgeCheck, X } from 'lucide-react';
import { useRef } from 'react';
import { Link } from 'wouter';
import { RequireRole } from '../account/require-role';
import { ADMINS, EDITORS } from '../account/roles';
import { api, resultOf } from '../api/client';
import { useCoverage, useLanguages } from '../api/queries';
import { parseEntityType } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useHref, useUrlState } from '../ui/url-state';
import { CHECK_GROUPS, CHECKS, Findings } from './findings';
import { HeatMap } from './heat-map';
import { messages } from './messages';
import { WordListsDialog } from './word-lists-dialog';

const PAGE_SIZE = 20;

export function Quality() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { requested: language } = useLanguages();
  const href = useHref();
  const [isEditingLists, editingLists] = useDisclosure();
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
          <Tabs
            value={check}
            orientation="vertical"
            variant="pills"
            className="checks"
            onChange={(next) => change({ check: next, page: null })}
          >
            <Tabs.List>
              {Object.values(CHECK_GROUPS).flatMap((group) =>
                group.map((each, index) => (
                  <Tabs.Tab
                    key={each}
                    value={each}
                    data-starts-group={index === 0}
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
                )),
              )}
            </Tabs.List>
            <Tabs.Panel value={check}>
              <Group className="check-heading" justify="space-between" gap="xs">
                <Text size="sm" c="dimmed" flex="1 1 260px">
                  {t(`${check}Hint`)}
                </Text>
                {CHECK_GROUPS.translations.some((each) => each === check) && (
                  <RequireRole roles={EDITORS}>
                    <Button
                      component={Link}
                      href={href('/translate', { to: scope.translation, type: scope.entityType })}
                      size="xs"
                    >
                      {t('openWorkbench')}
                    </Button>
                  </RequireRole>
                )}
                {CHECK_GROUPS.wording.some((each) => each === check) && (
                  <RequireRole roles={ADMINS}>
                    <Button variant="default" size="xs" onClick={editingLists.open}>
                      {t('wordLists')}
                    </Button>
                  </RequireRole>
                )}
              </Group>
              <Loaded query={{ ...found, data: found.data?.[check] ? found.data : undefined }}>
                {(quality) => (
                  <>
                    {quality[check]?.total === 0 ? (
                      <Empty icon={BadgeCheck} title={t('nothingToFix')} />
                    ) : (
                      <Findings quality={quality} />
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
      {isEditingLists && <WordListsDialog onClose={editingLists.close} />}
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
