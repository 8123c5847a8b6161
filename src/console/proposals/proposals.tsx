import { Paper, SegmentedControl, Stack } from '@mantine/core';
import { Inbox } from 'lucide-react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { RequireRole, useHasRole } from '../account/require-role';
import { AUTHORS, REVIEWERS } from '../account/roles';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useHref, useUrlState } from '../ui/url-state';
import { Facts } from './facts';
import { messages } from './messages';
import { ProposalPage } from './proposal-page';
import { type Status, useProposals } from './requests';
import { StartProposal } from './start-proposal';

const PAGE_SIZE = 25;
const LISTS = {
  toReview: ['submitted'],
  inProgress: ['draft', 'changes-requested'],
  closed: ['applied', 'rejected', 'withdrawn'],
} satisfies Record<string, Status[]>;
const NAMES = Object.keys(LISTS) as (keyof typeof LISTS)[];

export function Proposals() {
  const id = useUrlState()[0].get('id');
  return id === null ? <Queue /> : <ProposalPage key={id} id={id} />;
}

function Queue() {
  const t = useTranslation(messages);
  const href = useHref();
  const [parameters, change] = useUrlState();
  const usual = useHasRole(REVIEWERS) ? 'toReview' : 'inProgress';
  const list = NAMES.find((name) => name === parameters.get('show')) ?? usual;
  const page = parsePage(parameters);
  const proposals = useProposals({ status: LISTS[list], limit: PAGE_SIZE, offset: (page - 1) * PAGE_SIZE });
  const start = (
    <RequireRole roles={AUTHORS}>
      <StartProposal onStarted={() => navigate(href('/'))} />
    </RequireRole>
  );
  return (
    <Page title={t('proposals')} lead={t('lead')} actions={start}>
      <SegmentedControl
        me="auto"
        aria-label={t('show')}
        value={list}
        onChange={(show) => change({ show, page: null })}
        data={NAMES.map((value) => ({ value, label: t(value) }))}
      />
      <Loaded query={proposals}>
        {({ entity, total }) => (
          <Stack gap="xs">
            {total === 0 && <Empty icon={Inbox} title={t('none')} />}
            {entity.map((proposal) => (
              <Paper key={proposal.id} p="md">
                <Stack gap={6}>
                  <Link className="entity-link" href={href('/proposals', { id: proposal.id })}>
                    <b dir="auto">{proposal.title}</b>
                  </Link>
                  <Facts proposal={proposal} />
                </Stack>
              </Paper>
            ))}
            <Pager page={page} size={PAGE_SIZE} total={total} onChange={(next) => change({ page: next })} />
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}
