import type { Audit } from '../../access/index.js';
import type { Schemas } from '../../contract/index.js';
import { ApiError, type Caller, type LogWriter, pluralise } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Store } from '../store/store.js';
import { applyProposal } from './apply.js';
import { presentConflicts } from './changes.js';
import type { Preview } from './preview.js';
import { approved, assertStatus, edited, isAmong, type Proposal } from './proposal.js';
import { eventsOf, nextProposalId, proposalInGate, saveProposal } from './records.js';
import { settle } from './settle.js';

/** Comments stop here, and decisions go on. */
const MAX_EVENTS = 2000;

type Heading = Pick<Proposal, 'title' | 'description'>;
type Happening = Pick<Schemas['ProposalEvent'], 'kind' | 'text' | 'entityCode'>;

/** The steps in a proposal's life, for one caller in one transaction. Each is recorded as an event, and audited. */
export class Review {
  readonly #by: string;

  constructor(
    private readonly store: Store,
    private readonly audit: Audit,
    private readonly writer: LogWriter<Entity>,
    private readonly caller: Caller,
  ) {
    this.#by = caller.name ?? 'anonymous';
  }

  async create(heading: Heading): Promise<Proposal> {
    const { run, now } = this.writer;
    const proposal: Proposal = {
      id: await nextProposalId(run),
      ...heading,
      status: 'draft',
      version: 0,
      authors: [this.#by],
      approvers: [],
      entities: 0,
      createdAt: now,
      updatedAt: now,
      revision: null,
      eventCount: 0,
    };
    return this.#record(proposal, { kind: 'created' });
  }

  load(id: string): Promise<Proposal> {
    return proposalInGate(this.writer.run, id);
  }

  eventsOf(proposal: Proposal): Promise<Schemas['ProposalEvent'][]> {
    return eventsOf(this.writer.run, proposal);
  }

  async retitle(proposal: Proposal, heading: Heading): Promise<Proposal> {
    const next = { ...edited(proposal, this.#by), ...heading };
    if (heading.title === proposal.title && heading.description === proposal.description) return proposal;
    await this.#audit(next, 'edited', 'title and description');
    return this.#record(next);
  }

  async comment(proposal: Proposal, text: string, code: string | undefined): Promise<Proposal> {
    if (proposal.eventCount >= MAX_EVENTS)
      throw new ApiError('LIMIT_EXCEEDED', `A proposal takes up to ${pluralise(MAX_EVENTS, 'comment')}.`);
    if (code === undefined) return this.#record(proposal, { kind: 'commented', text });
    const { view, live } = await this.#preview(proposal);
    const entityCode = (view.snapshot.find(code) ?? live.snapshot.get(code)).code;
    return this.#record(proposal, { kind: 'commented', text, entityCode });
  }

  async settle(proposal: Proposal, choices: Parameters<typeof settle>[1]): Promise<Proposal> {
    const preview = await this.#preview(proposal);
    const saving = { action: 'settle', by: this.#by, caller: this.caller };
    return this.store.proposals.save(this.writer, proposal, preview, await settle(preview, choices), saving);
  }

  async submit(proposal: Proposal): Promise<Proposal> {
    this.#assertAuthor(proposal, 'submit');
    assertStatus(proposal, ['draft', 'changes-requested']);
    if (proposal.entities === 0)
      throw new ApiError(
        'INVALID_REQUEST',
        `Proposal ${proposal.id} changes nothing yet, so there is nothing to review.`,
      );
    return this.#record({ ...proposal, status: 'submitted' }, { kind: 'submitted' });
  }

  async approve(before: Proposal, version: number, text: string | undefined): Promise<Proposal> {
    const proposal = approved(before, this.#by, version);
    const preview = await this.#preview(proposal);
    await this.#assertNoConflicts(proposal, preview);
    if (proposal.approvers.length < this.store.review.approvalsNeeded)
      return this.#record(proposal, { kind: 'approved', text });
    const revision = await applyProposal(this.store, this.writer, proposal, preview);
    return this.#record(
      { ...proposal, status: 'applied', revision },
      { kind: 'approved', text },
      { kind: 'applied' },
    );
  }

  decline(proposal: Proposal, status: 'changes-requested' | 'rejected', text: string): Promise<Proposal> {
    assertStatus(proposal, status === 'rejected' ? ['submitted', 'changes-requested'] : ['submitted']);
    return this.#record({ ...proposal, status, approvers: [] }, { kind: status, text });
  }

  withdraw(proposal: Proposal): Promise<Proposal> {
    if (!this.caller.permissions.includes('framework:maintain')) this.#assertAuthor(proposal, 'withdraw');
    assertStatus(proposal);
    return this.#record({ ...proposal, status: 'withdrawn', approvers: [] }, { kind: 'withdrawn' });
  }

  #preview(proposal: Proposal): Promise<Preview> {
    return this.store.proposals.previewOf(proposal, this.writer.head);
  }

  #assertAuthor({ id, authors }: Proposal, verb: string): void {
    if (!isAmong(authors, this.#by))
      throw new ApiError('FORBIDDEN', `Only the authors of proposal ${id} can ${verb} it.`);
  }

  async #assertNoConflicts({ id }: Proposal, { view, conflicts }: Preview): Promise<void> {
    if (conflicts.length === 0) return;
    const { defaultLanguage } = this.store;
    throw new ApiError(
      'EDIT_CONFLICT',
      `Proposal ${id} has ${pluralise(conflicts.length, 'conflict')} with later changes, for its authors to settle.`,
      {
        result: {
          conflicts: await presentConflicts(view, conflicts, { language: defaultLanguage, defaultLanguage }),
        },
      },
    );
  }

  async #record(proposal: Proposal, ...happenings: Happening[]): Promise<Proposal> {
    const { run, now } = this.writer;
    for (const { kind, text } of happenings) await this.#audit(proposal, kind, text ?? proposal.title);
    const events = happenings.map((each) => ({ ...each, at: now, by: this.#by, version: proposal.version }));
    return saveProposal(run, { ...proposal, updatedAt: now }, events);
  }

  #audit({ id, version }: Proposal, kind: Happening['kind'] | 'edited', text: string): Promise<void> {
    const entry = { action: `proposal-${kind}` as const, target: id, detail: `version ${version}: ${text}` };
    return this.audit.record(this.caller, entry, this.writer.run);
  }
}
