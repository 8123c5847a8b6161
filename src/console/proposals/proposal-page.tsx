import './proposals.css';
import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useHasRole } from '../account/require-role';
import { REVIEWERS } from '../account/roles';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { ChangeCounts } from '../changes/change-counts';
import { ChangedEntry } from '../changes/changed-entry';
import { AdviceNotes } from '../ui/advice';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { Actions } from './actions';
import { Conflicts } from './conflicts';
import { CommentButton, Discussion, Events } from './discussion';
import { Facts } from './facts';
import { messages } from './messages';
import { ProposedGraph } from './proposed-graph';
import { OPEN, type Proposal, useProposal } from './requests';

const PAGE_SIZE = 200;

type Changes = Schemas['ProposedChanges'];

export function ProposalPage({ id }: { id: string }) {
  const { requested: language } = useLanguages();
  const query = { language, limit: PAGE_SIZE, offset: (parsePage(useUrlState()[0]) - 1) * PAGE_SIZE };
  const proposal = useProposal(id);
  const changes = useQuery({
    queryKey: ['proposed changes', id, query],
    queryFn: () =>
      resultOf(api.GET('/v1/entity/proposals/{id}/changes', { params: { path: { id }, query } })),
    gcTime: 0,
    staleTime: 0,
  });
  return (
    <Loaded query={proposal} rows={10}>
      {(loaded) => (
        <Loaded query={changes} rows={10}>
          {(all) => <LoadedProposal proposal={loaded} changes={all} />}
        </Loaded>
      )}
    </Loaded>
  );
}

function LoadedProposal({ proposal, changes }: { proposal: Proposal; changes: Changes }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  // The page refreshes itself, and an approval must not name a version that appeared while its reader looked away.
  const [readVersion, setReadVersion] = useState(changes.version);
  const isUnread =
    useHasRole(REVIEWERS) && proposal.status === 'submitted' && readVersion !== changes.version;
  const isOpen = OPEN.includes(proposal.status);
  const entryOf = (entry: Changes['entity'][number]) => (
    <ChangedEntry
      key={`${entry.entityCode} ${entry.change}`}
      entry={entry}
      actions={isOpen && <CommentButton id={proposal.id} about={entry} />}
    >
      <AdviceNotes advice={entry.advice} />
      <Events proposal={proposal} about={entry.entityCode} />
    </ChangedEntry>
  );
  const selected = changes.entity.filter(({ entityCode }) => entityCode === parameters.get('node'));
  return (
    <Page
      title={proposal.title}
      heading={<bdi>{proposal.title}</bdi>}
      lead={<Facts proposal={proposal} />}
      actions={
        isOpen && (
          <Actions
            proposal={proposal}
            readVersion={readVersion}
            mayApprove={!isUnread && changes.conflicts.length === 0}
          />
        )
      }
    >
      {proposal.description && (
        <Text className="prose" dir="auto">
          {proposal.description}
        </Text>
      )}
      {isUnread && (
        <Group className="notice" data-tone="updated" role="status" justify="space-between">
          {t('hasChanged')}
          <Button variant="default" size="xs" onClick={() => setReadVersion(changes.version)}>
            {t('haveRead')}
          </Button>
        </Group>
      )}
      {changes.conflicts.length > 0 && <Conflicts id={proposal.id} conflicts={changes.conflicts} />}
      {isOpen && changes.positions.length > 0 && (
        <ProposedGraph id={proposal.id} version={changes.version} positions={changes.positions}>
          {selected.map(entryOf)}
        </ProposedGraph>
      )}
      <Paper p="md">
        <Stack gap={0}>
          <Group gap="xs" mb="sm">
            <Title order={2} size="h3">
              {t(changes.total > 0 ? 'whatChanges' : 'nothingYet')}
            </Title>
            <ChangeCounts counts={changes} />
          </Group>
          {changes.entity.map(entryOf)}
          <Pager
            page={parsePage(parameters)}
            size={PAGE_SIZE}
            total={changes.total}
            onChange={(page) => change({ page })}
          />
        </Stack>
      </Paper>
      <Discussion proposal={proposal} />
    </Page>
  );
}
