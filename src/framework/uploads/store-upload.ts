import type { Schemas } from '../../contract/index.js';
import { ApiError, type AtRevision, type Run } from '../../platform/index.js';
import { readGuidance } from '../content/word-lists.js';
import type { Matcher } from '../match/matcher.js';
import type { Edit, WriteOptions } from '../store/edit.js';
import type { Store } from '../store/store.js';
import { type ApplyOptions, applyUpload } from './apply-upload.js';
import { markLookAlikes } from './look-alikes.js';
import type { UploadOutcome } from './outcome.js';
import { countByType, previewTrees } from './preview.js';
import type { Upload } from './read-upload.js';

export type StoredUpload = UploadOutcome & { lists: Schemas['Plan']; byType: Schemas['ImportedType'][] };

export interface Importer {
  store: Store;
  matcher: Matcher;
  readGraph: Run;
}

interface StoreOptions extends WriteOptions, ApplyOptions {
  /** Reports existing variants as a plain list in the error's `result`, which the old service's portal expects. */
  listDuplicates?: boolean;
  /** Stores the rows that have no error, if there are any. */
  skipRejected?: boolean;
  /** Added to the `result` of a refusal. */
  details?: object;
}

/** Stores the upload, or stores nothing and throws an error that lists all its problems. */
export function storeUpload<Result>(
  { store, matcher, readGraph }: Importer,
  upload: Upload,
  options: StoreOptions,
  present: (stored: StoredUpload, revision: number) => Result,
): Promise<AtRevision<Result>> {
  const work = async (edit: Edit): Promise<StoredUpload> => {
    const guidance = options.dryRun ? await readGuidance(readGraph) : undefined;
    const outcome = await applyUpload(edit, upload, { ...options, guidance });
    const { report, duplicates } = outcome;
    const named = new Set([...outcome.entities, ...outcome.parents]);
    const byType = await countByType(edit.draft, named);
    const planned = await outcome.plan.lists(edit.draft, store.defaultLanguage);
    if (planned) await markLookAlikes(planned.variants.created, matcher);
    const lists = planned && {
      ...planned,
      tree: await previewTrees(edit.draft, named, store.defaultLanguage),
    };
    const maySkip = options.skipRejected && report.fileErrors.length === 0 && named.size > 0;
    if (!report.hasErrors || maySkip) return { ...outcome, lists, byType };
    const refusal = report.toApiError({
      ...(lists && { warnings: report.warnings, plan: lists }),
      ...options.details,
    });
    if (refusal.code !== 'DUPLICATE_ENTRY' || !options.listDuplicates) throw refusal;
    throw new ApiError(refusal.code, refusal.message, { result: duplicates });
  };
  return store.writeForRequest('upload', options, work, present);
}
