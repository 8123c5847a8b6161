import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { FileDown } from 'lucide-react';
import { useTranslation } from '../ui/i18n';
import { ErrorNotice } from '../ui/states';
import { messages } from './messages';
import { PagedList, PlanLists } from './plan-lists';
import { PlannedTree } from './planned-tree';
import { type Review, saveRejectedRows, type Upload } from './requests';
import { SheetReading } from './sheet-reading';
import { Totals } from './totals';

interface Props {
  review: Review;
  upload: Upload;
  /** True while `review` is that of earlier choices. */
  isOutdated: boolean;
  onChange: (changes: Partial<Upload>) => void;
  onConfirm: () => void;
}

/** The buttons come after the problems and the warnings, so that nobody confirms without having passed them. */
export function ReviewPanel({ review, upload, isOutdated, onChange, onConfirm }: Props) {
  const t = useTranslation(messages);
  const { outcome, error, problems, warnings, plan, sheets, lacking } = review;
  const rejected = useMutation({
    mutationFn: () => saveRejectedRows(upload),
    meta: { changesNothing: true },
  });
  const hasChanges = outcome?.byType.some(({ created, updated }) => created + updated > 0) ?? false;
  const hasSoundRows =
    plan &&
    [plan.variants, plan.mappings].some(({ created, updated }) => created.length + updated.length > 0);
  const lacksLayers = lacking.includes('role') || lacking.includes('activity');
  const question = lacksLayers
    ? 'askLayers'
    : lacking.includes('entity_type')
      ? 'askType'
      : lacking.includes('name')
        ? 'askName'
        : undefined;
  const hasColumns = sheets.some(({ columns }) => columns.length > 0);
  const isAsking = question !== undefined && hasColumns;
  return (
    <Stack p="md">
      <Stack gap={6} role="status">
        <Title order={2}>
          {outcome
            ? t(hasChanges ? 'ready' : 'nothingNew')
            : problems.length > 0
              ? t('problems', { count: problems.length })
              : t(isAsking ? 'oneQuestion' : 'unreadable')}
        </Title>
        {outcome ? <Totals outcome={outcome} /> : <Text size="sm">{t(isAsking ? question : 'fixHint')}</Text>}
      </Stack>
      <ErrorNotice error={rejected.error ?? (problems.length === 0 && !isAsking ? (error ?? null) : null)} />
      <MessageList label={t(outcome ? 'leftOutList' : 'problemList')} items={problems} tone="deleted" />
      <MessageList label={t('warnings')} items={warnings} tone="updated" />
      <Group gap="xs">
        {hasChanges && (
          <Button disabled={isOutdated} onClick={onConfirm}>
            {t('confirm')}
          </Button>
        )}
        {lacksLayers && <Button onClick={() => onChange({ fillLayers: true })}>{t('fillLayers')}</Button>}
        {problems.length > 0 && (
          <Button
            variant={outcome ? 'default' : 'filled'}
            leftSection={<FileDown size={16} />}
            loading={rejected.isPending}
            onClick={() => rejected.mutate()}
          >
            {t('rejected')}
          </Button>
        )}
        {!outcome && hasSoundRows && (
          <Button variant="default" onClick={() => onChange({ skipRejected: true })}>
            {t('skipRejected')}
          </Button>
        )}
      </Group>
      {hasColumns && <Title order={3}>{t('howRead')}</Title>}
      {hasColumns &&
        sheets.map((reading, index) => (
          <SheetReading key={index} reading={reading} upload={upload} onChange={onChange} />
        ))}
      {plan && <Title order={3}>{t('whatChanges')}</Title>}
      {plan && <PlannedTree nodes={plan.tree} />}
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
