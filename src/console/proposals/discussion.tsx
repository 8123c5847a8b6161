import { Button, Group, Paper, Stack, Text, Textarea, Title } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { MessageSquare } from 'lucide-react';
import { useHasRole } from '../account/require-role';
import { AUTHORS, REVIEWERS } from '../account/roles';
import { api } from '../api/client';
import { Dialog } from '../ui/dialog';
import { Code } from '../ui/entity-labels';
import type { Reference } from '../ui/entity-types';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { messages } from './messages';
import { pathOf, type Proposal } from './requests';

export function Discussion({ proposal }: { proposal: Proposal }) {
  const t = useTranslation(messages);
  return (
    <Paper p="md">
      <Stack gap="sm">
        <Group justify="space-between">
          <Title order={2} size="h3">
            {t('discussion')}
          </Title>
          <CommentButton id={proposal.id} />
        </Group>
        <Events proposal={proposal} />
      </Stack>
    </Paper>
  );
}

/** @param about only the comments on the entity with this code */
export function Events({ proposal, about }: { proposal: Proposal; about?: string }) {
  const t = useTranslation(messages);
  const events = proposal.events.filter(({ entityCode }) => about === undefined || entityCode === about);
  return events.map(({ kind, by, at, version, text, entityCode }, index) => (
    <div key={index} className="proposal-event">
      <Text size="sm">
        <b>{t(`event_${kind}`, { by })}</b> {entityCode && !about && <Code>{entityCode}</Code>}{' '}
        <span className="code">
          <time dateTime={at}>{formatDateTime(at)}</time>
          {kind === 'approved' && version !== proposal.version && ` · ${t('earlierVersion')}`}
        </span>
      </Text>
      <Text size="sm" className="prose" dir="auto">
        {text}
      </Text>
    </div>
  ));
}

export function CommentButton({ id, about }: { id: string; about?: Reference }) {
  const t = useTranslation(messages);
  const [isOpen, dialog] = useDisclosure();
  const send = useMutation({
    mutationFn: (text: string) =>
      api.POST('/v1/entity/proposals/{id}/comments', {
        ...pathOf(id),
        body: { text, entityCode: about?.entityCode },
      }),
    onSuccess: dialog.close,
  });
  const title = about ? t('commentOn', { name: about.entityName }) : t('comment');
  return (
    useHasRole([...AUTHORS, ...REVIEWERS]) && (
      <>
        <Button
          variant="subtle"
          size="compact-xs"
          ms="auto"
          aria-label={title}
          leftSection={<MessageSquare size={13} />}
          onClick={dialog.open}
        >
          {t('comment')}
        </Button>
        {isOpen && (
          <Dialog
            title={title}
            action={t('send')}
            write={send}
            onClose={dialog.close}
            onSubmit={(field) => send.mutate(field('text'))}
          >
            <Textarea
              name="text"
              aria-label={t('comment')}
              required
              maxLength={5000}
              rows={4}
              dir="auto"
              data-autofocus
            />
          </Dialog>
        )}
      </>
    )
  );
}
