import { type Reason, Refusal } from '../partners/index.js';
import { MosipError } from '../protocol/index.js';

/** An error with one of ID Authentication's codes. Its message must hold no personal data. */
export class IdaError extends MosipError {
  /** @param legacyCode the code that MOSIP's older documents give for the same cause */
  constructor(
    code: string,
    message: string,
    readonly actionMessage?: string,
    readonly legacyCode?: string,
  ) {
    super(`IDA-${code}`, message);
  }
}

export function fail(...args: ConstructorParameters<typeof IdaError>): never {
  throw new IdaError(...args);
}

export const missing = (field: string): never => fail('MLC-006', `${field} is required.`);

export const invalid = (field: string, problem: string): never => fail('MLC-009', `${field} ${problem}.`);

export const required = <Value>(value: Value | null | undefined, field: string): Value =>
  value === null || value === undefined || (typeof value === 'string' && !value.trim())
    ? missing(field)
    : value;

const CODE_OF: Partial<Record<Reason, string>> = {
  unknownPartner: 'MPA-009',
  unknownKey: 'MPA-009',
  keyOfAnother: 'MPA-009',
  partnerInactive: 'MPA-012',
  keyInactive: 'MPA-012',
  keyExpired: 'MPA-039',
  keyWithoutPolicy: 'MPA-014',
  policyInactive: 'MPA-019',
  policyExpired: 'MPA-019',
  noCertificate: 'MPA-020',
  certificateUnusable: 'MPA-001',
  certificateOfAnother: 'MPA-021',
  unknownLicence: 'MPA-007',
  licenceExpired: 'MPA-008',
  licenceInactive: 'MPA-017',
  mispSuspended: 'MPA-011',
  notLinked: 'MPA-010',
};

/** Rethrows a refusal by the partners module with the same message and an ID Authentication code. */
export function withIdaErrors<Value>(call: Promise<Value>, code?: string): Promise<Value> {
  return call.catch((error: unknown) => {
    if (error instanceof Refusal) fail(code ?? CODE_OF[error.reason] ?? 'MLC-007', error.message);
    throw error;
  });
}
