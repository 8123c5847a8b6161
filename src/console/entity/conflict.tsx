import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import type { Item } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { fetchHistory, Versions } from './history';
import { messages } from './messages';

interface ConflictProps {
  base: Item;
  theirs: Item;
  onDiscard: () => void;
  onOverwrite: () => void;
}

/** Shows the revisions that others saved since this edit began, and lets the editor choose which version to keep. */
export function Conflict({ base, theirs, onDiscard, onOverwrite }: ConflictProps) {
  const t = useTranslation(messages);
  const panel = useRef<HTMLDivElement>(null);
  const history = useQuery({
    queryKey: ['history', base.entityCode, theirs.revision],
    queryFn: () => fetchHistory(base.entityCode, theirs.revision + 1),
  });
  useEffect(() => panel.current?.focus(), [theirs]);
  return (
    <Paper ref={panel} tabIndex={-1} role="alert" p="md" bd="1px solid var(--warn)">
      <Stack gap="sm">
        <Title order={3}>{t('conflict')}</Title>
        <Text size="sm">{t('conflictHint')}</Text>
        <Loaded query={history} rows={2}>
          {({ entity }) => <Versions versions={entity.filter(({ revision }) => revision > base.revision)} />}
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
