import { promisify } from 'node:util';
import type { Request, Response } from 'express';
import multer, { MulterError } from 'multer';
import { ApiError, messageOf } from '../errors.js';
import { quoted } from '../wording.js';

const LARGEST_FILE_MB = 50;
const LARGEST_FILE = LARGEST_FILE_MB * 2 ** 20;
const ROOM_FOR_FIELDS = 2 ** 20;

const upload = multer({ limits: { fileSize: LARGEST_FILE, fields: 50, fieldSize: 16_384 } });

export interface Form {
  fields: [string, string][];
  files: Map<string, Buffer>;
}

/** A multipart body that holds one file for each of `parts`. */
export async function readFormBody(request: Request, response: Response, parts: string[]): Promise<Form> {
  const advice = `Send multipart/form-data with the file in a part named ${parts.join(', ')}.`;
  if (request.is('multipart/form-data') === false) throw new ApiError('UNSUPPORTED_MEDIA_TYPE', advice);
  if (Number(request.headers['content-length']) > parts.length * LARGEST_FILE + ROOM_FOR_FIELDS)
    throw tooLarge();
  try {
    await promisify(upload.fields(parts.map((name) => ({ name, maxCount: 1 }))))(request, response);
  } catch (error) {
    throw explain(error, advice);
  }
  const received = request.files as Record<string, Express.Multer.File[] | undefined> | undefined;
  const files = new Map<string, Buffer>();
  for (const part of parts) {
    const file = received?.[part]?.[0];
    if (!file) throw new ApiError('INVALID_REQUEST', `${part} is required. ${advice}`);
    files.set(part, file.buffer);
  }
  return { fields: fieldsOf(request.body as Record<string, unknown>), files };
}

function fieldsOf(body: Record<string, unknown>): [string, string][] {
  return Object.entries(body).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value): [string, string][] => (typeof value === 'string' ? [[name, value]] : [])),
  );
}

function explain(error: unknown, advice: string): ApiError {
  const { code, field = '' } = error instanceof MulterError ? error : { code: undefined };
  if (code === 'LIMIT_FILE_SIZE') return tooLarge();
  const fault =
    code === 'LIMIT_UNEXPECTED_FILE'
      ? `The file in the part ${quoted(field)} is not expected.`
      : `The form could not be read: ${messageOf(error)}.`;
  return new ApiError('INVALID_REQUEST', `${fault} ${advice}`);
}

function tooLarge(): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The file is larger than the limit of ${LARGEST_FILE_MB} MB. Send it in parts.`,
  );
}
