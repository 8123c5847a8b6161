import type { Schemas } from '../../contract/index.js';
import { ApiError, type FailureFormat, quoted } from '../../platform/index.js';

const MINOR_CODES: Record<number, string> = {
  400: 'invalid_selection_field',
  401: 'unauthorised_request',
  403: 'forbidden',
  404: 'unknownobject',
  429: 'server_busy',
  503: 'server_busy',
};

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

class MalformedIdentifier extends ApiError {}

export function readCaseIdentifier(text: string): string {
  if (UUID.test(text.toLowerCase())) return text.toLowerCase();
  throw new MalformedIdentifier('NOT_FOUND', `${quoted(text)} is not a UUID.`);
}

export function unknownObject(kind: string, identifier: string): ApiError {
  return new ApiError('NOT_FOUND', `There is no ${kind} with the identifier ${identifier}.`);
}

export const caseFailure: FailureFormat = (error): Schemas['CaseFailure'] => {
  const minor =
    error instanceof MalformedIdentifier
      ? 'invalid_uuid'
      : (MINOR_CODES[error.status] ?? 'internal_server_error');
  return {
    imsx_codeMajor: 'failure',
    imsx_severity: 'error',
    imsx_description: error.message,
    imsx_codeMinor: {
      imsx_codeMinorField: [{ imsx_codeMinorFieldName: 'TargetEndSystem', imsx_codeMinorFieldValue: minor }],
    },
  };
};
