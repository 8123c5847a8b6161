import { promisify } from 'node:util';
import type { Request, Response } from 'express';
import multer, { MulterError } from 'multer';
import { ApiError, messageOf } from '../errors.js';
import { isZip } from '../sheets/table.js';
import { quoted } from '../wording.js';
import { awaitTurn } from './body-queue.js';

const LARGEST_FILE_MB = 50;
/** For a part that takes several files. */
const LARGEST_TOTAL_MB = 200;
const ROOM_FOR_FIELDS_MB = 1;
/** About how much longer a workbook's rows are as text. */
const UNZIPPED = 4;

const upload = multer({
  defParamCharset: 'utf8',
  // A field named a[4000000000] would otherwise become a list of that length.
  limits: { fileSize: LARGEST_FILE_MB * 2 ** 20, fields: 50, fieldSize: 16_384, fieldArrayIndexLimit: 50 },
});

export interface UploadedFile {
  name: string;
  bytes: Buffer;
}

interface Form {
  fields: [string, string][];
  files: UploadedFile[];
  /** What the contract checks: the files' names stand for them. */
  body: object;
}

/** A multipart body with files in the one part that `properties`, from the contract, describes. */
export async function readFormBody(
  request: Request,
  response: Response,
  properties: Record<string, { maxItems?: number }>,
): Promise<Form> {
  const [part = '', { maxItems = 1 } = {}] = Object.entries(properties)[0] ?? [];
  const advice = `Send multipart/form-data with ${maxItems > 1 ? `up to ${maxItems} files, each` : 'one file'} in a part named ${part}.`;
  if (request.is('multipart/form-data') === false) throw new ApiError('UNSUPPORTED_MEDIA_TYPE', advice);
  const limitMb = maxItems > 1 ? LARGEST_TOTAL_MB : LARGEST_FILE_MB;
  const receiving = () => promisify(upload.array(part, maxItems))(request, response);
  try {
    await unlessLargerThan(limitMb, request, receiving);
  } catch (error) {
    throw explain(error, part, advice);
  }
  const received = (request.files ?? []) as Express.Multer.File[];
  if (received.length === 0) throw new ApiError('INVALID_REQUEST', `${part} is required. ${advice}`);
  const files = received.map(({ originalname, buffer }) => ({ name: originalname, bytes: buffer }));
  const size = files.reduce((sum, { bytes }) => sum + bytes.length * (isZip(bytes) ? UNZIPPED : 1), 0);
  await awaitTurn(size, response);
  const names = files.map(({ name }) => name);
  const body = { [part]: maxItems > 1 ? names : names[0] };
  return { fields: fieldsOf(request.body as Record<string, unknown>), files, body };
}

/** multer limits each file but not their sum, and a chunked request declares no length. */
function unlessLargerThan(limitMb: number, request: Request, receive: () => Promise<void>): Promise<void> {
  let room = (limitMb + ROOM_FOR_FIELDS_MB) * 2 ** 20;
  if (Number(request.headers['content-length']) > room) throw tooLarge('upload', limitMb);
  return new Promise((resolve, reject) => {
    receive().then(resolve, reject);
    request.on('data', ({ length }: Buffer) => {
      if ((room -= length) >= 0) return;
      request.unpipe().resume();
      reject(tooLarge('upload', limitMb));
    });
  });
}

function fieldsOf(body: Record<string, unknown>): [string, string][] {
  return Object.entries(body).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value): [string, string][] => (typeof value === 'string' ? [[name, value]] : [])),
  );
}

function explain(error: unknown, part: string, advice: string): ApiError {
  if (error instanceof ApiError) return error;
  const { code, field = '' } = error instanceof MulterError ? error : { code: undefined };
  if (code === 'LIMIT_FILE_SIZE') return tooLarge('file', LARGEST_FILE_MB);
  // multer has one code for a wrong part and for a file too many.
  const unexpected =
    field === part ? 'There are too many files.' : `A file in the part ${quoted(field)} is not expected.`;
  const fault =
    code === 'LIMIT_UNEXPECTED_FILE' ? unexpected : `The form could not be read: ${messageOf(error)}.`;
  return new ApiError('INVALID_REQUEST', `${fault} ${advice}`);
}

function tooLarge(what: string, limitMb: number): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The ${what} is larger than the limit of ${limitMb} MB. Send it in parts.`,
  );
}
