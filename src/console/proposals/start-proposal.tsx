import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { GitPullRequestDraft } from 'lucide-react';
import { activeProposal } from '../api/active-proposal';
import { user } from '../api/session';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty } from '../ui/states';
import { HeadingDialog } from './heading-dialog';
import { messages } from './messages';
import { OPEN, useProposals } from './requests';

const MAX_OFFERED = 5;

export function StartProposal({ onStarted }: { onStarted?: () => void }) {
  const t = useTranslation(messages);
  const [isOpen, dialog] = useDisclosure();
  function begin(id: string): void {
    activeProposal.set(id);
    onStarted?.();
  }
  return (
    <>
      <Button onClick={dialog.open}>{t('start')}</Button>
      {isOpen && <HeadingDialog onSaved={begin} onClose={dialog.close} />}
    </>
  );
}

/** Stands in for an editing page while its user may not write to the framework directly. */
export function ProposalNeeded() {
  const t = useTranslation(messages);
  const username = user.useValue()?.username ?? '';
  const own = useProposals({ status: OPEN }).data?.entity.filter(({ authors }) => authors.includes(username));
  return (
    <Page title={t('proposals')}>
      <Empty icon={GitPullRequestDraft} title={t('needed')} hint={t('neededHint')}>
        <StartProposal />
        {own?.slice(0, MAX_OFFERED).map(({ id, title }) => (
          <Button key={id} variant="default" maw="100%" onClick={() => activeProposal.set(id)}>
            {t('continueIn', { title })}
          </Button>
        ))}
      </Empty>
    </Page>
  );
}
