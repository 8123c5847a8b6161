import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { FileDown } from 'lucide-react';
import type { Schemas } from '../api/client';
import { ChangeCounts } from '../changes/change-counts';
import { useTranslation } from '../ui/i18n';
import { ErrorNotice } from '../ui/states';
import { messages } from './messages';
import { PagedList, PlanLists } from './plan-lists';
import { type Review, saveRejectedRows, type Upload } from './requests';

export function ReviewPanel({
  review,
  upload,
  onConfirm,
}: {
  review: Review;
  upload: Upload;
  onConfirm: () => void;
}) {
  const t = useTranslation(messages);
  const { outcome, error, problems, warnings, plan } = review;
  const rejected = useMutation({
    mutationFn: () => saveRejectedRows(upload),
    meta: { changesNothing: true },
  });
  const changes = outcome
    ? [outcome, outcome.mappings].reduce(
        (sum, { created, updated }) => sum + created + updated,
        outcome.mappings.removed,
      )
    : 0;
  return (
    <Stack p="md">
      <Group justify="space-between" role="status">
        <Stack gap={6} flex="1 1 300px">
          <Title order={2}>
            {outcome
              ? t(changes > 0 ? 'ready' : 'nothingNew')
              : problems.length > 0
                ? t('problems', { count: problems.length })
                : t('unreadable')}
          </Title>
          {outcome ? (
            <Totals outcome={outcome} />
          ) : (
            <Text size="sm" c="dimmed">
              {t('fixHint')}
            </Text>
          )}
        </Stack>
        {changes > 0 && <Button onClick={onConfirm}>{t('confirm')}</Button>}
        {problems.length > 0 && (
          <Button
            leftSection={<FileDown size={16} />}
            loading={rejected.isPending}
            onClick={() => rejected.mutate()}
          >
            {t('rejected')}
          </Button>
        )}
      </Group>
      <ErrorNotice error={rejected.error ?? (problems.length === 0 ? (error ?? null) : null)} />
      <MessageList label={t('problemList')} items={problems} tone="deleted" />
      <MessageList label={t('warnings')} items={warnings} tone="updated" />
      {plan && <PlanLists plan={plan} isOpen={outcome !== undefined} />}
    </Stack>
  );
}

function MessageList({ label, items, tone }: { label: string; items: string[]; tone: string }) {
  return (
    <PagedList label={label} tone={tone} items={items} isOpen>
      {(message) => {
        const [, where, text = message] = /^(.*?\brow \d+[^:]*): (.*)$/is.exec(message) ?? [];
        return (
          <span lang="en">
            {where && <b>{where}: </b>}
            {text}
          </span>
        );
      }}
    </PagedList>
  );
}

export function Totals({ outcome }: { outcome: Schemas['EntityUpload'] }) {
  const t = useTranslation(messages);
  const rows = [
    ['entries', { ...outcome, deleted: 0 }],
    ['links', { ...outcome.mappings, deleted: outcome.mappings.removed }],
  ] as const;
  return rows.map(
    ([label, counts]) =>
      counts.created + counts.updated + counts.deleted + counts.unchanged > 0 && (
        <Group key={label} gap="xs">
          <Text size="sm" miw={60} ta="start">
            {t(label)}
          </Text>
          <ChangeCounts counts={counts} />
          {counts.unchanged > 0 && (
            <span className="tag">
              {t('unchanged')}: {counts.unchanged.toLocaleString()}
            </span>
          )}
        </Group>
      ),
  );
}
