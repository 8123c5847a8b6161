import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { fetchHistory, Versions } from './history';
import { messages } from './messages';

interface ConflictProps {
  code: string;
  /** The revision that the edit began from. */
  since: number;
  onDiscard: () => void;
  onOverwrite: () => void;
}

/** Shows the revisions that others saved since this edit began, and lets the editor choose which version to keep. */
export function Conflict({ code, since, onDiscard, onOverwrite }: ConflictProps) {
  const t = useTranslation(messages);
  const panel = useRef<HTMLDivElement>(null);
  const history = useQuery({
    queryKey: ['conflicting history', code],
    queryFn: () => fetchHistory(code, undefined),
    gcTime: 0,
  });
  useEffect(() => panel.current?.focus(), []);
  return (
    <Paper ref={panel} tabIndex={-1} role="alert" p="md" bd="1px solid var(--warn)">
      <Stack gap="sm">
        <Title order={3}>{t('conflict')}</Title>
        <Text size="sm">{t('conflictHint')}</Text>
        <Loaded query={history} rows={2}>
          {({ entity }) => <Versions versions={entity.filter(({ revision }) => revision > since)} />}
        </Loaded>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onOverwrite}>
            {t('keepMine')}
          </Button>
          <Button onClick={onDiscard}>{t('keepTheirs')}</Button>
        </Group>
      </Stack>
    </Paper>
  );
}
