import { EventSourceParserStream } from 'eventsource-parser/stream';
import { ApiError, parseApiError } from '../api/api-error';
import { api, resultOf, type Schemas } from '../api/client';
import { saveResponse } from '../api/files';

export interface Upload {
  files: File[];
  upsert: boolean;
  add: boolean;
  language: string;
  encoding: string;
  dateOrder: '' | 'dmy' | 'mdy';
}

export interface Review {
  /** Set only if the upload is valid. */
  outcome?: Schemas['EntityUpload'];
  error?: ApiError;
  problems: string[];
  warnings: string[];
  /** What the import would do. If there are problems, the plan covers only the valid rows. */
  plan: Schemas['Plan'];
}

function requestParts({ files, upsert, add, language, encoding, dateOrder }: Upload) {
  const form = new FormData();
  for (const file of files) form.append('sheet', file);
  const mode = [upsert ? 'upsert' : 'create', add ? 'add' : 'replace'] as const;
  const query = { mode: [...mode], language, encoding, dateOrder: dateOrder === '' ? undefined : dateOrder };
  return { query, content: { body: { sheet: files.map(({ name }) => name) }, bodySerializer: () => form } };
}

/** Runs the import as a dry run. Problems in the sheets are returned in the review rather than thrown. */
export async function review(upload: Upload, signal: AbortSignal): Promise<Review> {
  const { query, content } = requestParts(upload);
  try {
    const outcome = await resultOf(
      api.POST('/v1/entity/import', { ...content, params: { query: { ...query, dryRun: true } }, signal }),
    );
    return { outcome, problems: [], warnings: outcome.warnings, plan: outcome.plan };
  } catch (error) {
    if (!(error instanceof ApiError) || ![400, 409, 413].includes(error.status)) throw error;
    const {
      problems: reported = [],
      warnings = [],
      plan = null,
      ...rest
    } = (error.result ?? {}) as Partial<Review>;
    // For a single sheet, the server reports empty cells only as lists of row numbers, keyed by column.
    const blanks = Object.entries(rest as Record<string, unknown>).flatMap(([column, rows]) =>
      [rows].flat().flatMap((row) => (typeof row === 'number' ? { row, column } : [])),
    );
    const unreported = blanks.filter(
      ({ row, column }) =>
        !reported.some((problem) => problem.toLowerCase().includes(`row ${row}, ${column}`)),
    );
    const rowOf = (problem: string) => Number(/^Row (\d+)/.exec(problem)?.[1] ?? 0);
    const problems = [
      ...reported,
      ...unreported.map(({ row, column }) => `Row ${row}, ${column}: the cell is empty.`),
    ].sort((a, b) => rowOf(a) - rowOf(b));
    return { error, problems, warnings, plan };
  }
}

export async function runImport(
  upload: Upload,
  onProgress: (progress: Schemas['Progress']) => void,
): Promise<Schemas['EntityUpload']> {
  const { query, content } = requestParts(upload);
  const { response } = await api.POST('/v1/entity/import', {
    ...content,
    params: { query },
    headers: { Accept: 'text/event-stream' },
    parseAs: 'stream',
  });
  const events = response.body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  for (;;) {
    const event = (await events?.read().catch(() => undefined))?.value;
    if (!event) throw new ApiError(0, 'The connection was lost.');
    const data: unknown = JSON.parse(event.data);
    if (event.event === 'error') throw parseApiError(500, data);
    if (event.event === 'result') return (data as { result: Schemas['EntityUpload'] }).result;
    onProgress(data as Schemas['Progress']);
  }
}

export function saveRejectedRows(upload: Upload): Promise<void> {
  const { query, content } = requestParts(upload);
  return saveResponse(
    api.POST('/v1/entity/import/rejected', { ...content, params: { query }, parseAs: 'blob' }),
  );
}
