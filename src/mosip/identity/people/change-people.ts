import type { Caller } from '../../../platform/index.js';
import { routeFactory } from '../../protocol/index.js';
import { type Files, openFiles } from '../collections.js';
import { KEEP_PEOPLE } from '../permissions.js';
import type { Services } from '../services.js';

export const REPOSITORY = '/idrepository/v1';

export const registrarRoute = (tag: string) => routeFactory<Services>({ tag, permission: KEEP_PEOPLE });

/** @param target a person's `ref` */
type Note = (target: string | undefined, detail: string) => Promise<void>;

/** One transaction, while no other changes people, with its event in the audit log. */
export function changePeople<Value>(
  { vault, audit }: Services,
  caller: Caller,
  work: (files: Files, note: Note) => Promise<Value>,
) {
  return vault.change(
    (run) =>
      work(openFiles(vault, run), (target, detail) =>
        audit.record(caller, { action: 'person-changed', target, detail }, run),
      ),
    caller.idempotency,
  );
}
