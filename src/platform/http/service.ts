import type { ApiError } from '../errors.js';
import type { Contract, Operation } from './contract.js';
import type { AnyCall, Caller } from './operation.js';
import type { AnyReply, FailureFormat, Signer } from './send-reply.js';

/** A module's routes beside those of `openapi.yaml`, under a contract of their own. */
export interface Service {
  name: string;
  title: string;
  contract: Contract;
  published(): object;
  serves(path: string): boolean;
  handle(operation: Operation, call: AnyCall): Promise<AnyReply>;
  /** The part of a request's body that a retry repeats. An envelope around it may hold the time of sending. */
  payloadOf(body: unknown): unknown;
  /** The HTTP status that its clients expect for a failure. */
  statusOf(error: ApiError, operation: Operation | undefined): number;
  failureFormat(operation: Operation | undefined): FailureFormat;
  /** Set for a service that signs its responses, including errors. */
  signer?(): Promise<Signer>;
  /** Called when an authorised request is rejected with a 4xx error. */
  onRefusal(operation: Operation, caller: Caller, error: ApiError): Promise<void>;
}
