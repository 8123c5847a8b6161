import { type Reason, Refusal } from '../partners/index.js';
import { MosipError } from '../protocol/index.js';

/** A refusal under one of ID Authentication's codes. Its message holds nothing about the person. */
export class IdaError extends MosipError {
  /** @param formerCode what MOSIP's older documents give for the same cause */
  constructor(
    code: string,
    message: string,
    readonly actionMessage?: string,
    readonly formerCode?: string,
  ) {
    super(`IDA-${code}`, message);
  }
}

export function fail(...failure: ConstructorParameters<typeof IdaError>): never {
  throw new IdaError(...failure);
}

export const missing = (field: string): never => fail('MLC-006', `${field} is required.`);

export const invalid = (field: string, fault: string): never => fail('MLC-009', `${field} ${fault}.`);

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

/** The partner module's refusal keeps its message, and gets this module's code. */
export function fromPartners<Value>(asking: Promise<Value>, code?: string): Promise<Value> {
  return asking.catch((error: unknown) => {
    if (error instanceof Refusal) fail(code ?? CODE_OF[error.reason] ?? 'MLC-007', error.message);
    throw error;
  });
}
