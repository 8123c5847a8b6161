import { Button, Text, Textarea } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { useRoleCheck } from '../account/require-role';
import { ADMINS, AUTHORS, REVIEWERS } from '../account/roles';
import { activeProposal } from '../api/active-proposal';
import { api, resultOf } from '../api/client';
import { user } from '../api/session';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { useHref } from '../ui/url-state';
import { HeadingDialog } from './heading-dialog';
import { messages } from './messages';
import { pathOf, type Proposal } from './requests';

type Decision = 'approve' | 'request-changes' | 'reject' | 'withdraw';

interface Props {
  proposal: Proposal;
  readVersion: number;
  mayApprove: boolean;
}

export function Actions({ proposal, readVersion, mayApprove }: Props) {
  const t = useTranslation(messages);
  const href = useHref();
  const hasRole = useRoleCheck();
  const [dialog, setDialog] = useState<Decision | 'retitle'>();
  const close = () => setDialog(undefined);
  const { id, status, authors, approvers, approvalsNeeded, entities } = proposal;
  const username = user.useValue()?.username ?? '';
  const isAuthor = hasRole(AUTHORS) && authors.includes(username);
  const isReviewer = hasRole(REVIEWERS) && status === 'submitted';

  function send(step: Decision | 'submit', text: string) {
    if (step === 'approve') {
      const body = { version: readVersion, comment: text };
      return api.POST('/v1/entity/proposals/{id}/approve', { ...pathOf(id), body });
    }
    if (step === 'submit' || step === 'withdraw')
      return api.POST(`/v1/entity/proposals/{id}/${step}`, pathOf(id));
    return api.POST(`/v1/entity/proposals/{id}/${step}`, { ...pathOf(id), body: { reason: text } });
  }
  const write = useMutation({
    mutationFn: ([step, text]: [Decision | 'submit', string]) => resultOf(send(step, text)),
    onSuccess(saved) {
      notify(t(`status_${saved.status}`));
      close();
      if (activeProposal.get() === id) activeProposal.set(undefined);
    },
    onError: ({ message }) => dialog ?? notify(message, 'danger'),
  });
  function enter(): void {
    activeProposal.set(id);
    navigate(href('/'));
  }
  const button = (action: Decision | 'retitle') => (
    <Button
      variant={action === 'approve' ? 'filled' : 'default'}
      disabled={action === 'approve' && !mayApprove}
      onClick={() => {
        write.reset();
        setDialog(action);
      }}
    >
      {t(action)}
    </Button>
  );

  return (
    <>
      <Button variant="default" onClick={enter}>
        {t(hasRole(AUTHORS) ? 'workIn' : 'lookThrough')}
      </Button>
      {isAuthor && button('retitle')}
      {(isAuthor || hasRole(ADMINS)) && button('withdraw')}
      {isAuthor && status !== 'submitted' && (
        <Button
          disabled={entities === 0}
          loading={write.isPending}
          onClick={() => write.mutate(['submit', ''])}
        >
          {t('submit')}
        </Button>
      )}
      {isReviewer && !isAuthor && (
        <>
          {button('reject')}
          {button('request-changes')}
          {!approvers.includes(username) && button('approve')}
        </>
      )}
      {isReviewer && isAuthor && (
        <Text size="sm" c="dimmed">
          {t('ownWork')}
        </Text>
      )}
      {dialog === 'retitle' && <HeadingDialog proposal={proposal} onSaved={close} onClose={close} />}
      {dialog && dialog !== 'retitle' && (
        <Dialog
          title={t(dialog)}
          action={t(dialog)}
          isDangerous={dialog === 'reject' || dialog === 'withdraw'}
          write={write}
          onClose={close}
          onSubmit={(field) => write.mutate([dialog, field('text')])}
        >
          {dialog === 'approve' && (
            <Text size="sm">
              {t(approvers.length + 1 >= approvalsNeeded ? 'approveApplies' : 'approveWaits')}
            </Text>
          )}
          {dialog === 'withdraw' ? (
            <Text size="sm">{t('withdrawHint')}</Text>
          ) : (
            <Textarea
              name="text"
              label={t(dialog === 'approve' ? 'comment' : 'reason')}
              required={dialog !== 'approve'}
              maxLength={5000}
              rows={3}
              dir="auto"
              data-autofocus
            />
          )}
        </Dialog>
      )}
    </>
  );
}
