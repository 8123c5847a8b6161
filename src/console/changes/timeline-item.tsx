import './changes.css';
import { Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { messages } from './messages';

const ACTIONS = [
  'create',
  'update',
  'delete',
  'mapping',
  'upload',
  'rename',
  'outline',
  'merge',
  'distinct',
  'copy',
  'retire',
  'reinstate',
  'replace-term',
  'revert',
  'proposal',
  'direct-edit',
] as const;

/** Shows one revision in a timeline. */
export function TimelineItem({
  heading,
  actions,
  children,
}: {
  heading: Schemas['RevisionHeading'];
  actions?: ReactNode;
  children: ReactNode;
}) {
  const t = useTranslation(messages);
  const { revision, at, by, reverts, proposal, approvers = [] } = heading;
  const action = ACTIONS.find((each) => each === heading.action) ?? 'update';
  return (
    <li data-revision={revision}>
      <Paper p="md">
        <Stack gap="xs">
          <Group justify="space-between" gap="xs">
            <Text size="sm">
              <b>{t(action, { by, number: String(proposal ?? reverts), approvers: approvers.join(', ') })}</b>{' '}
              <span className="code">
                <time dateTime={at}>{formatDateTime(at)}</time> · #{revision}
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
