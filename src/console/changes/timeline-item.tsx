import './changes.css';
import { Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { dateAndTime, useWords } from '../ui/i18n';
import { words } from './messages';

const ACTIONS = [
  'create',
  'update',
  'delete',
  'mapping',
  'upload',
  'rename',
  'revert',
  'direct-edit',
] as const;

/** One revision on a timeline. */
export function Moment({
  heading,
  actions,
  children,
}: {
  heading: Schemas['RevisionHeading'];
  actions?: ReactNode;
  children: ReactNode;
}) {
  const t = useWords(words);
  const { revision, at, by, reverts } = heading;
  const action = ACTIONS.find((each) => each === heading.action) ?? 'update';
  return (
    <li data-revision={revision}>
      <Paper p="md">
        <Stack gap="xs">
          <Group justify="space-between" gap="xs">
            <Text size="sm">
              <b>{t(action, { by, number: String(reverts) })}</b>{' '}
              <span className="code">
                <time dateTime={at}>{dateAndTime(at)}</time> · #{revision}
              </span>
            </Text>
            {actions}
          </Group>
          {children}
        </Stack>
      </Paper>
    </li>
  );
}

export function Counts({ counts }: { counts: Schemas['ChangeCounts'] }) {
  const t = useWords();
  return (['created', 'updated', 'deleted'] as const).map(
    (kind) =>
      counts[kind] > 0 && (
        <span key={kind} className="tag" data-tone={kind}>
          {t(kind)}: {counts[kind].toLocaleString()}
        </span>
      ),
  );
}
