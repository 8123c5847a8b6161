import { ActionIcon, Group, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useTranslation } from './i18n';

export function Pager({
  page,
  size,
  total,
  onChange,
}: {
  page: number;
  size: number;
  total: number;
  onChange: (page: number) => void;
}) {
  const t = useTranslation();
  if (page === 1 && total <= size) return null;
  const last = Math.min(total, page * size);
  return (
    <Group justify="flex-end" gap="xs" p="sm">
      <Text size="sm" c="dimmed">
        {t('range', { first: Math.min(last, (page - 1) * size + 1), last, total })}
      </Text>
      <ActionIcon
        variant="default"
        size="lg"
        aria-label={t('previous')}
        disabled={page === 1}
        onClick={() => onChange(Math.max(1, Math.min(page - 1, Math.ceil(total / size))))}
      >
        <ChevronLeft size={16} />
      </ActionIcon>
      <ActionIcon
        variant="default"
        size="lg"
        aria-label={t('next')}
        disabled={last >= total}
        onClick={() => onChange(page + 1)}
      >
        <ChevronRight size={16} />
      </ActionIcon>
    </Group>
  );
}
