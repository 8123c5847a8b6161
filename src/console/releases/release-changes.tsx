import { Button, Group, NativeSelect, Paper, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Printer } from 'lucide-react';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { ChangeCounts } from '../changes/change-counts';
import { ChangedEntry } from '../changes/changed-entry';
import { useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { messages } from './messages';

/** Large, so that one page prints all the changes of a real framework. */
const PAGE_SIZE = 1000;

/** @param releases at least two, the latest first */
export function ReleaseChanges({ releases }: { releases: Schemas['Release'][] }) {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const [parameters, change] = useUrlState();
  const names = releases.map(({ name }) => name);
  const chosen = (side: string, among: string[]) =>
    among.find((name) => name === parameters.get(side)) ?? among[0] ?? '';
  const later = names.slice(0, -1);
  const to = chosen('to', later);
  const earlier = names.slice(names.indexOf(to) + 1);
  const from = chosen('from', earlier);
  const page = parsePage(parameters);
  const query = { since: from, language, limit: PAGE_SIZE, offset: (page - 1) * PAGE_SIZE };
  const diff = useQuery({
    queryKey: ['release changes', to, query],
    queryFn: () =>
      resultOf(api.GET('/v1/entity/releases/{name}/changes', { params: { path: { name: to }, query } })),
  });
  const select = (side: 'from' | 'to', value: string, data: string[]) => (
    <NativeSelect
      label={t(side)}
      {...{ value, data }}
      onChange={({ target }) => change({ [side]: target.value, page: null })}
    />
  );
  return (
    <Paper p="md" className="printed-plain">
      <Stack gap="sm">
        <Group gap="xs" align="flex-end" className="not-printed">
          {select('from', from, earlier)}
          {select('to', to, later)}
          <Button variant="default" ms="auto" leftSection={<Printer size={15} />} onClick={() => print()}>
            {t('print')}
          </Button>
        </Group>
        <Title order={2}>{t('between', { from, to })}</Title>
        <Loaded query={diff}>
          {({ entity, total, ...counts }) => (
            <>
              <Group gap="xs" mb="sm">
                {total === 0 ? <Text size="sm">{t('same')}</Text> : <ChangeCounts counts={counts} />}
              </Group>
              {entity.map((entry) => (
                <ChangedEntry key={`${entry.entityCode} ${entry.change}`} entry={entry} showsAll />
              ))}
              <Pager page={page} size={PAGE_SIZE} total={total} onChange={(next) => change({ page: next })} />
            </>
          )}
        </Loaded>
      </Stack>
    </Paper>
  );
}
