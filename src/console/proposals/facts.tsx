import { Group } from '@mantine/core';
import type { Schemas } from '../api/client';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { messages } from './messages';
import type { Status } from './requests';

const TONES: Partial<Record<Status, string>> = {
  submitted: 'updated',
  'changes-requested': 'updated',
  applied: 'created',
  rejected: 'deleted',
};

export function Facts({ proposal }: { proposal: Schemas['ProposalSummary'] }) {
  const t = useTranslation(messages);
  const { id, status, authors, approvers, approvalsNeeded, entities, updatedAt } = proposal;
  const facts = [
    `#${id}`,
    t('byAuthors', { names: authors.join(', ') }),
    t('entries', { count: entities }),
    formatDateTime(updatedAt),
    status === 'submitted' && t('approvals', { given: approvers.length, needed: approvalsNeeded }),
  ];
  return (
    <Group gap="xs" fz="sm" c="dimmed">
      <span className="tag" data-tone={TONES[status]}>
        {t(`status_${status}`)}
      </span>
      {facts.filter(Boolean).join(' · ')}
    </Group>
  );
}
