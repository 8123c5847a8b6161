import type { Schemas } from '../../contract/index.js';
import type { Approval, Caller, Idempotency, Past } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import type { Draft } from './draft.js';

export interface WriteOptions {
  by: string;
  /** Absent for a write that Cadre makes by itself. */
  caller?: Caller;
  dryRun?: boolean;
  idempotency?: Idempotency;
  /** The id of the proposal that takes the changes, instead of the framework. */
  proposal?: string;
  /** The revision that this write undoes. */
  reverts?: number;
  approval?: Approval;
  progress?: (event: Schemas['Progress']) => void;
}

/** What a use case receives for one write. The framework does not change under it. */
export interface Edit {
  draft: Draft;
  stamp: Stamp;
  /** The head that the draft starts from. */
  epoch: string;
  revision: number;
  past: Past<Entity>;
  defaultLanguage: string;
  /** In a proposal, gives entities as they were proposed at a revision and a version, by default the newest. */
  proposedAt?: (uids: readonly string[], revision: number, version?: number) => Promise<Map<string, Entity>>;
}

export type UseCase<Value> = (edit: Edit) => Promise<Value>;

/** Builds a write's result before the commit, so that the idempotency record can store it in the same transaction. */
export type Presenter<Value, Result> = (value: Value, revision: number) => Result;
