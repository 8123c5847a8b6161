// A proposal's life, as rules without storage.
import { nameKey } from '../../access/index.js';
import type { Schemas } from '../../contract/index.js';
import { ApiError } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';

export type Status = Schemas['ProposalStatus'];

/** Stored as JSON, so this is a stored format. */
export interface Proposal extends Omit<Schemas['ProposalSummary'], 'approvalsNeeded'> {
  eventCount: number;
}

/** What a proposal makes of one entity, with the edit that last changed that. */
export interface Entry extends Stamp {
  uid: string;
  /** The revision whose state of the entity was edited. Later changes to it are merged in. */
  base: number;
  state: Entity | null;
}

const OPEN: readonly Status[] = ['draft', 'changes-requested', 'submitted'];

const IN_WORDS: Record<Status, string> = {
  draft: 'is a draft, which its authors have not submitted',
  submitted: 'is already submitted',
  'changes-requested': 'is back with its authors',
  applied: 'has already been applied',
  rejected: 'was rejected',
  withdrawn: 'was withdrawn',
};

export const isOpen = ({ status }: Proposal) => OPEN.includes(status);

export function assertStatus({ id, status }: Proposal, allowed: readonly Status[] = OPEN): void {
  if (!allowed.includes(status)) throw new ApiError('WRONG_STATUS', `Proposal ${id} ${IN_WORDS[status]}.`);
}

export function isAmong(names: readonly string[], name: string): boolean {
  return names.some((each) => nameKey(each) === nameKey(name));
}

export function withName(names: string[], name: string): string[] {
  return isAmong(names, name) ? names : [...names, name];
}

/** Every edit makes a new version, which nobody has approved. */
export function edited(proposal: Proposal, by: string): Proposal {
  assertStatus(proposal);
  return {
    ...proposal,
    version: proposal.version + 1,
    authors: withName(proposal.authors, by),
    approvers: [],
  };
}

export function approved(proposal: Proposal, by: string, version: number): Proposal {
  const { id, authors, approvers } = proposal;
  assertStatus(proposal, ['submitted']);
  if (isAmong(authors, by))
    throw new ApiError('FORBIDDEN', `You helped to write proposal ${id}, so someone else must approve it.`);
  if (version !== proposal.version) {
    throw new ApiError(
      'EDIT_CONFLICT',
      `You read version ${version} of proposal ${id}, and it is now at version ${proposal.version}. Read it again.`,
    );
  }
  return { ...proposal, approvers: withName(approvers, by) };
}
