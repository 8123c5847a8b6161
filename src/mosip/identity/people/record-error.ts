import { MosipError } from '../../protocol/index.js';

const CODES = { missing: '001', invalid: '002', noRecord: '007', taken: '012', handleTaken: '014' };

/**
 * An error in a person's record. It names the field but never its value, because errors stay in the audit log after the
 * person is erased.
 */
export class RecordError extends MosipError {
  constructor(
    kind: keyof typeof CODES,
    readonly field: string,
    readonly problem: string,
  ) {
    super(`IDR-IDC-${CODES[kind]}`, `${field}: ${problem}.`);
  }
}

export function refuse(...args: ConstructorParameters<typeof RecordError>): never {
  throw new RecordError(...args);
}
