import { MosipError } from '../../protocol/index.js';

const CODES = { missing: '001', invalid: '002', noRecord: '007', taken: '012', handleTaken: '014' };

/** It names the field, and never its value, since refusals are kept in the audit log after a person is erased. */
export class RecordFault extends MosipError {
  constructor(
    kind: keyof typeof CODES,
    readonly field: string,
    readonly fault: string,
  ) {
    super(`IDR-IDC-${CODES[kind]}`, `${field}: ${fault}.`);
  }
}

export function refuse(...fault: ConstructorParameters<typeof RecordFault>): never {
  throw new RecordFault(...fault);
}
