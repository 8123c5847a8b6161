import type { Caller } from '../../../platform/index.js';
import { type Collections, openCollections } from '../collections.js';
import type { Services } from '../services.js';

/** Records an event in the audit log. `target` is a person's `ref`. */
type RecordAudit = (target: string | undefined, detail: string) => Promise<void>;

/** Runs `work` in one transaction, with its audit event. No other change to people runs at the same time. */
export function changePeople<Value>(
  { vault, audit, callers }: Services,
  caller: Caller,
  work: (collections: Collections, recordAudit: RecordAudit) => Promise<Value>,
) {
  return callers.change(caller, (run) =>
    work(openCollections(vault, run), (target, detail) =>
      audit.record(caller, { action: 'person-changed', target, detail }, run),
    ),
  );
}
