import type { components, operations } from './contract.generated.js';

export type Schemas = components['schemas'];
export type OperationId = keyof operations;

type Json<Message> = Message extends { content: { 'application/json': infer Content } } ? Content : never;
type Responses<Id extends OperationId> = operations[Id]['responses'];
type Success<Id extends OperationId> = Json<Responses<Id>[keyof Responses<Id> & (200 | 201)]>;

/** A request that has passed the contract's checks. */
export interface Call<Id extends OperationId> {
  query: NonNullable<operations[Id]['parameters']['query']>;
  body: Json<NonNullable<operations[Id]['requestBody']>>;
  header(name: string): string | undefined;
  /** The bytes of a file part that the contract requires. */
  file(part: string): Buffer;
}

export interface Reply<Id extends OperationId> {
  /** What goes into the envelope's `result`, or the whole body where the operation has no envelope. */
  result: Success<Id> extends { result: infer Result } ? Result : Success<Id>;
  headers?: Record<string, string | number>;
  /** Unset: the operation's success status. */
  status?: number;
}

export type Handlers<Id extends OperationId = OperationId> = {
  [Each in Id]: (call: Call<Each>) => Promise<Reply<Each>>;
};
