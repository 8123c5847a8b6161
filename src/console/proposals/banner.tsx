import './proposals.css';
import { Button } from '@mantine/core';
import { GitPullRequestDraft } from 'lucide-react';
import { Link } from 'wouter';
import { activeProposal } from '../api/active-proposal';
import { useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { messages } from './messages';
import { OPEN, useProposal } from './requests';

/** It stays when the proposal is closed, since the next save would otherwise go to the framework unnoticed. */
export function ProposalBanner({ id }: { id: string }) {
  const t = useTranslation(messages);
  const href = useHref();
  const { data } = useProposal(id);
  const note =
    data && !OPEN.includes(data.status) ? 'isClosed' : data?.approvers.length ? 'voidsApprovals' : 'notLive';
  return (
    <section className="proposal-banner" aria-label={t('workingIn')}>
      <GitPullRequestDraft size={16} aria-hidden />
      <span>
        <span className="mantine-visible-from-sm">{t('workingIn')} </span>
        <b dir="auto">{data?.title ?? `#${id}`}</b> · {t(note)}
      </span>
      <Button component={Link} href={href('/proposals', { id })} size="compact-xs">
        {t('review')}
      </Button>
      <Button variant="default" size="compact-xs" data-leaves onClick={() => activeProposal.set(undefined)}>
        {t('leaveProposal')}
      </Button>
    </section>
  );
}
