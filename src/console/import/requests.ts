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
  entityType: string;
  /** The meanings that the user has given, by heading. */
  columns: ReadonlyMap<string, string>;
  fillLayers: boolean;
  positionName: string;
  positionCode: string;
  skipRejected: boolean;
}

/** The choices that hold only for the files that they were made for. */
export const NO_CORRECTIONS = {
  entityType: '',
  columns: new Map<string, string>(),
  fillLayers: false,
  positionName: '',
  positionCode: '',
  skipRejected: false,
};

export interface Review {
  /** Set only if the upload is valid. */
  outcome?: Schemas['Import'];
  error?: ApiError;
  problems: string[];
  warnings: string[];
  /** What the import would do. If there are problems, the plan covers only the valid rows. */
  plan: Schemas['Plan'];
  sheets: Schemas['SheetReading'][];
  /** The columns that a sheet needs, and does not have. */
  lacking: string[];
}

function requestParts({ files, upsert, add, dateOrder, columns, ...others }: Upload) {
  const form = new FormData();
  for (const file of files) form.append('sheet', file);
  const mode = [upsert ? 'upsert' : 'create', add ? 'add' : 'replace'] as const;
  const { language, encoding, entityType, fillLayers, positionName, positionCode, skipRejected } = others;
  const query = {
    mode: [...mode],
    dateOrder: dateOrder === '' ? undefined : dateOrder,
    column: Array.from(columns, ([heading, meaning]) => `${meaning}:${heading}`),
    language,
    encoding,
    entityType,
    fillLayers,
    positionName,
    positionCode,
    skipRejected,
  };
  return { query, content: { body: { sheet: files.map(({ name }) => name) }, bodySerializer: () => form } };
}

/** Runs the import as a dry run. Problems in the sheets are returned in the review rather than thrown. */
export async function review(upload: Upload, signal: AbortSignal): Promise<Review> {
  const { query, content } = requestParts(upload);
  try {
    const outcome = await resultOf(
      api.POST('/v1/entity/import', { ...content, params: { query: { ...query, dryRun: true } }, signal }),
    );
    const { skipped, warnings, plan, sheets } = outcome;
    return { outcome, problems: skipped.problems, warnings, plan, sheets, lacking: [] };
  } catch (error) {
    if (!(error instanceof ApiError) || ![400, 409, 413].includes(error.status)) throw error;
    const {
      problems: reported = [],
      warnings = [],
      plan = null,
      sheets = [],
      missingAttribute: lacking = [],
      ...rest
    } = (error.result ?? {}) as Partial<Review> & { missingAttribute?: string[] };
    // For a single sheet, the server reports empty cells only as lists of row numbers, keyed by column.
    const blanks = Object.entries(rest as Record<string, unknown>).flatMap(([column, rows]) =>
      [rows].flat().flatMap((row) => (typeof row === 'number' ? { row, column } : [])),
    );
    const unreported = blanks.filter(
      ({ row, column }) =>
        !reported.some((problem) => problem.toLowerCase().includes(`row ${row}, ${column.toLowerCase()}`)),
    );
    const rowOf = (problem: string) => Number(/^Row (\d+)/.exec(problem)?.[1] ?? 0);
    const problems = [
      ...reported,
      ...unreported.map(({ row, column }) => `Row ${row}, ${column}: the cell is empty.`),
    ].sort((a, b) => rowOf(a) - rowOf(b));
    return { error, problems, warnings, plan, sheets, lacking };
  }
}

export async function runImport(
  upload: Upload,
  onProgress: (progress: Schemas['Progress']) => void,
): Promise<Schemas['Import']> {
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
    if (event.event === 'result') return (data as { result: Schemas['Import'] }).result;
    onProgress(data as Schemas['Progress']);
  }
}

export function saveRejectedRows(upload: Upload): Promise<void> {
  const { query, content } = requestParts(upload);
  return saveResponse(
    api.POST('/v1/entity/import/rejected', { ...content, params: { query }, parseAs: 'blob' }),
  );
}
