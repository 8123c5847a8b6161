import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { FileDown } from 'lucide-react';
import type { Schemas } from '../api/client';
import { Counts } from '../changes/timeline-item';
import { useWords } from '../ui/i18n';
import { Refusal } from '../ui/states';
import { words } from './messages';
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
  const t = useWords(words);
  const { outcome, refusal, faults, warnings, plan } = review;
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
              : faults.length > 0
                ? t('faults', { count: faults.length })
                : t('unreadable')}
          </Title>
          {outcome ? (
            <Totals outcome={outcome} />
          ) : (
            <Text size="sm" c="dimmed">
              {t('mend')}
            </Text>
          )}
        </Stack>
        {changes > 0 && <Button onClick={onConfirm}>{t('confirm')}</Button>}
        {faults.length > 0 && (
          <Button
            leftSection={<FileDown size={16} />}
            loading={rejected.isPending}
            onClick={() => rejected.mutate()}
          >
            {t('rejected')}
          </Button>
        )}
      </Group>
      <Refusal error={rejected.error ?? (faults.length === 0 ? (refusal ?? null) : null)} />
      <Sentences label={t('faultList')} sentences={faults} tone="deleted" />
      <Sentences label={t('warnings')} sentences={warnings} tone="updated" />
      {plan && <PlanLists plan={plan} isOpen={outcome !== undefined} />}
    </Stack>
  );
}

function Sentences({ label, sentences, tone }: { label: string; sentences: string[]; tone: string }) {
  return (
    <PagedList label={label} tone={tone} items={sentences} isOpen>
      {(sentence) => {
        const [, place, fault = sentence] = /^(.*?\brow \d+[^:]*): (.*)$/is.exec(sentence) ?? [];
        return (
          <span lang="en">
            {place && <b>{place}: </b>}
            {fault}
          </span>
        );
      }}
    </PagedList>
  );
}

export function Totals({ outcome }: { outcome: Schemas['EntityUpload'] }) {
  const t = useWords(words);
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
          <Counts counts={counts} />
          {counts.unchanged > 0 && (
            <span className="tag">
              {t('unchanged')}: {counts.unchanged.toLocaleString()}
            </span>
          )}
        </Group>
      ),
  );
}
