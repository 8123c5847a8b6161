import { promisify } from 'node:util';
import type { Request, Response } from 'express';
import multer, { MulterError } from 'multer';
import { ApiError, messageOf } from '../errors.js';
import { needsReader } from '../sheets/read-tables.js';
import { isZip } from '../sheets/table.js';
import { quoted } from '../wording.js';
import type { Reservation } from './reservation.js';

const MAX_FILE_MB = 50;
/** For a part that takes several files. */
const MAX_TOTAL_MB = 200;
const FIELDS_ALLOWANCE_MB = 1;
/** A workbook's rows are about this many times larger as text than in the zipped file. */
const UNZIPPED_RATIO = 4;

const upload = multer({
  defParamCharset: 'utf8',
  // A field named a[4000000000] would otherwise become a list of that length.
  limits: { fileSize: MAX_FILE_MB * 2 ** 20, fields: 50, fieldSize: 16_384, fieldArrayIndexLimit: 50 },
});

export interface UploadedFile {
  name: string;
  bytes: Buffer;
}

interface Form {
  fields: [string, string][];
  files: UploadedFile[];
  /** The object that is validated against the contract. Each file is represented by its name. */
  body: object;
}

/** Reads a multipart body. `properties` is its schema in the contract, which names the one part that holds files. */
export async function readFormBody(
  request: Request,
  response: Response,
  properties: Record<string, { maxItems?: number }>,
  reservation: Reservation,
): Promise<Form> {
  const [part = '', { maxItems = 1 } = {}] = Object.entries(properties)[0] ?? [];
  const advice = `Send multipart/form-data with ${maxItems > 1 ? `up to ${maxItems} files, each` : 'one file'} in a part named ${part}.`;
  if (request.is('multipart/form-data') === false) throw new ApiError('UNSUPPORTED_MEDIA_TYPE', advice);
  const limitMb = maxItems > 1 ? MAX_TOTAL_MB : MAX_FILE_MB;
  const receiving = () => promisify(upload.array(part, maxItems))(request, response);
  try {
    await withSizeLimit(limitMb, request, reservation, receiving);
  } catch (error) {
    throw apiErrorOf(error, part, advice);
  }
  const received = (request.files ?? []) as Express.Multer.File[];
  if (received.length === 0) throw new ApiError('INVALID_REQUEST', `${part} is required. ${advice}`);
  const files = received.map(({ originalname, buffer }) => ({ name: originalname, bytes: buffer }));
  const size = files.reduce((sum, { bytes }) => sum + bytes.length * (isZip(bytes) ? UNZIPPED_RATIO : 1), 0);
  await reservation.queueBody(size);
  // An upload waits for a sheet reader here, where the wait is bounded and its caller is authorised again.
  if (files.some(({ bytes }) => needsReader(bytes))) await reservation.enter('sheets');
  const names = files.map(({ name }) => name);
  const body = { [part]: maxItems > 1 ? names : names[0] };
  return { fields: fieldsOf(request.body as Record<string, unknown>), files, body };
}

/** multer limits each file but not their sum, and a chunked request declares no length. */
function withSizeLimit(
  limitMb: number,
  request: Request,
  reservation: Reservation,
  receive: () => Promise<void>,
): Promise<void> {
  let remaining = (limitMb + FIELDS_ALLOWANCE_MB) * 2 ** 20;
  if (Number(request.headers['content-length']) > remaining) throw tooLarge('upload', limitMb);
  return new Promise((resolve, reject) => {
    receive().then(resolve, reject);
    request.on('data', function count({ length }: Buffer) {
      try {
        if ((remaining -= length) < 0) throw tooLarge('upload', limitMb);
        reservation.countReceived(length);
      } catch (error) {
        request.off('data', count).unpipe().resume();
        reject(error instanceof Error ? error : new Error(messageOf(error)));
      }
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

function apiErrorOf(error: unknown, part: string, advice: string): ApiError {
  if (error instanceof ApiError) return error;
  const { code, field = '' } = error instanceof MulterError ? error : { code: undefined };
  if (code === 'LIMIT_FILE_SIZE') return tooLarge('file', MAX_FILE_MB);
  // multer has one code for a wrong part and for too many files.
  const unexpected =
    field === part ? 'There are too many files.' : `A file in the part ${quoted(field)} is not expected.`;
  const problem =
    code === 'LIMIT_UNEXPECTED_FILE' ? unexpected : `The form could not be read: ${messageOf(error)}.`;
  return new ApiError('INVALID_REQUEST', `${problem} ${advice}`);
}

function tooLarge(what: string, limitMb: number): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The ${what} is larger than the limit of ${limitMb} MB. Send it in parts.`,
  );
}
