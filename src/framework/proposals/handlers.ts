import type { Audit } from '../../access/index.js';
import type { Schemas } from '../../contract/index.js';
import { type Call, type Caller, type Handlers, normaliseText, type Run } from '../../platform/index.js';
import { readLanguages, replyOf } from '../calls.js';
import { readGuidance } from '../content/word-lists.js';
import { ifGiven, readIdentifier, readName } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { type Comparison, readChanges } from './changes.js';
import { basesOf } from './preview.js';
import { isOpen, type Proposal } from './proposal.js';
import { readProposedGraph } from './proposed-graph.js';
import { entriesOf, eventsOf, listProposals } from './records.js';
import { Review } from './review.js';

type Operations =
  | 'createProposal'
  | 'listProposals'
  | 'getProposal'
  | 'updateProposal'
  | 'getProposedChanges'
  | 'getProposedGraph'
  | 'commentOnProposal'
  | 'settleConflicts'
  | 'submitProposal'
  | 'approveProposal'
  | 'requestChanges'
  | 'rejectProposal'
  | 'withdrawProposal';

export function proposalHandlers(store: Store, audit: Audit, run: Run): Handlers<Operations> {
  const { proposals, snapshots, log } = store;

  function summaryOf(proposal: Proposal): Schemas['ProposalSummary'] {
    const summary = { ...proposal, approvalsNeeded: store.review.approvalsNeeded };
    Reflect.deleteProperty(summary, 'eventCount');
    return summary;
  }

  async function write(caller: Caller, step: (review: Review) => Promise<Proposal>) {
    // Other writers should not wait while the snapshot catches up.
    await snapshots.current();
    const written = await store.transaction(async (writer) => {
      const review = new Review(store, audit, writer, caller);
      const proposal = await step(review);
      return { ...summaryOf(proposal), events: await review.eventsOf(proposal) };
    }, caller.idempotency);
    return replyOf(written);
  }

  const change = (
    { caller, params }: Pick<Call<'submitProposal'>, 'caller' | 'params'>,
    step: (review: Review, proposal: Proposal) => Promise<Proposal>,
  ) => write(caller, async (review) => step(review, await review.load(params.id)));

  const decline = (
    call: Call<'rejectProposal' | 'requestChanges'>,
    status: 'changes-requested' | 'rejected',
  ) =>
    change(call, (review, proposal) =>
      review.decline(proposal, status, readName(call.body.reason, 'reason')),
    );

  async function comparisonOf(proposal: Proposal): Promise<Comparison> {
    if (isOpen(proposal)) {
      const preview = await proposals.previewOf(proposal);
      return { ...preview, before: await preview.live.statesOf([...preview.view.overlay.keys()]) };
    }
    const live = await snapshots.view();
    const entries = await entriesOf(run, proposal.id, proposal.version);
    const view = await live.with(new Map(entries.map(({ uid, state }) => [uid, state])));
    return { live, view, conflicts: [], before: await basesOf(log.past, entries) };
  }

  return {
    createProposal: ({ caller, body }) => write(caller, (review) => review.create(readHeading(body))),

    async listProposals({ query: { status = [], offset = 0, limit = 100 } }) {
      const { total, proposals: page } = await listProposals(run, { statuses: status, offset, limit });
      return { result: { total, entity: page.map(summaryOf), isReviewRequired: store.review.isRequired } };
    },

    async getProposal({ params }) {
      const proposal = await proposals.get(params.id);
      const value = { ...summaryOf(proposal), events: await eventsOf(run, proposal) };
      return replyOf({ value, revision: (await log.head()).revision });
    },

    async getProposedChanges({ params, query: { language, offset = 0, limit = 1000 } }) {
      const page = {
        languages: readLanguages(language, store),
        guidance: await readGuidance(run),
        offset,
        limit,
      };
      const proposal = await proposals.get(params.id);
      const comparison = await comparisonOf(proposal);
      const value = { version: proposal.version, ...(await readChanges(comparison, page)) };
      return replyOf({ value, revision: comparison.live.revision });
    },

    async getProposedGraph({ params, query }) {
      const preview = await proposals.previewOf(await proposals.get(params.id));
      const code = readIdentifier(params.code, 'code');
      const value = await readProposedGraph(preview, code, readLanguages(query.language, store));
      return replyOf({ value, revision: preview.live.revision });
    },

    updateProposal: (call) =>
      change(call, (review, proposal) => review.retitle(proposal, readHeading(call.body))),

    commentOnProposal(call) {
      const text = readName(call.body.text, 'text');
      const code = ifGiven(call.body.entityCode, 'entityCode', readIdentifier);
      return change(call, (review, proposal) => review.comment(proposal, text, code));
    },

    settleConflicts: (call) => change(call, (review, proposal) => review.settle(proposal, call.body.choices)),

    submitProposal: (call) => change(call, (review, proposal) => review.submit(proposal)),

    approveProposal(call) {
      const comment = ifGiven(call.body.comment, 'comment', readName);
      return change(call, (review, proposal) => review.approve(proposal, call.body.version, comment));
    },

    requestChanges: (call) => decline(call, 'changes-requested'),

    rejectProposal: (call) => decline(call, 'rejected'),

    withdrawProposal: (call) => change(call, (review, proposal) => review.withdraw(proposal)),
  };
}

function readHeading({ title, description = '' }: Schemas['ProposalHeading']) {
  return { title: readIdentifier(title, 'title'), description: normaliseText(description) };
}
