import { EventSourceParserStream } from 'eventsource-parser/stream';
import { ApiFailure, failureIn } from '../api/api-error';
import { api, resultOf, type Schemas } from '../api/client';
import { saveAnswer } from '../api/files';

export interface Upload {
  files: File[];
  upsert: boolean;
  add: boolean;
  language: string;
  encoding: string;
  dateOrder: '' | 'dmy' | 'mdy';
}

export interface Review {
  /** Set when the upload is sound. */
  outcome?: Schemas['EntityUpload'];
  refusal?: ApiFailure;
  faults: string[];
  warnings: string[];
  /** With faults, what the sound rows would do. */
  plan: Schemas['Plan'];
}

function partsOf({ files, upsert, add, language, encoding, dateOrder }: Upload) {
  const form = new FormData();
  for (const file of files) form.append('sheet', file);
  const mode = [upsert ? 'upsert' : 'create', add ? 'add' : 'replace'] as const;
  const query = { mode: [...mode], language, encoding, dateOrder: dateOrder === '' ? undefined : dateOrder };
  return { query, content: { body: { sheet: files.map(({ name }) => name) }, bodySerializer: () => form } };
}

/** A dry run. Faults in the sheets are part of the review, and no failure. */
export async function review(upload: Upload, signal: AbortSignal): Promise<Review> {
  const { query, content } = partsOf(upload);
  try {
    const outcome = await resultOf(
      api.POST('/v1/entity/import', { ...content, params: { query: { ...query, dryRun: true } }, signal }),
    );
    return { outcome, faults: [], warnings: outcome.warnings, plan: outcome.plan };
  } catch (refusal) {
    if (!(refusal instanceof ApiFailure) || ![400, 409, 413].includes(refusal.status)) throw refusal;
    const {
      problems = [],
      warnings = [],
      plan = null,
      ...rest
    } = (refusal.result ?? {}) as Partial<Omit<Review, 'faults'>> & { problems?: string[] };
    // Of a single sheet, empty cells come only as row numbers by column.
    const blanks = Object.entries(rest as Record<string, unknown>).flatMap(([column, rows]) =>
      [rows].flat().flatMap((row) => (typeof row === 'number' ? { row, column } : [])),
    );
    const unnamed = blanks.filter(
      ({ row, column }) =>
        !problems.some((problem) => problem.toLowerCase().includes(`row ${row}, ${column}`)),
    );
    const rowOf = (fault: string) => Number(/^Row (\d+)/.exec(fault)?.[1] ?? 0);
    const faults = [
      ...problems,
      ...unnamed.map(({ row, column }) => `Row ${row}, ${column}: the cell is empty.`),
    ].sort((a, b) => rowOf(a) - rowOf(b));
    return { refusal, faults, warnings, plan };
  }
}

export async function store(
  upload: Upload,
  onProgress: (progress: Schemas['Progress']) => void,
): Promise<Schemas['EntityUpload']> {
  const { query, content } = partsOf(upload);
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
    if (!event) throw new ApiFailure(0, 'The connection was lost.');
    const data: unknown = JSON.parse(event.data);
    if (event.event === 'error') throw failureIn(500, data);
    if (event.event === 'result') return (data as { result: Schemas['EntityUpload'] }).result;
    onProgress(data as Schemas['Progress']);
  }
}

export function saveRejectedRows(upload: Upload): Promise<void> {
  const { query, content } = partsOf(upload);
  return saveAnswer(
    api.POST('/v1/entity/import/rejected', { ...content, params: { query }, parseAs: 'blob' }),
  );
}
