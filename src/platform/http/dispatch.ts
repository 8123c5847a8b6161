import type { Request, RequestHandler, Response } from 'express';
import { ApiError } from '../errors.js';
import { quoted } from '../wording.js';
import { type Contract, declaredQuery, type Operation } from './contract.js';
import { type AnyReply, sendFailure, sendReply } from './envelope.js';
import { readFormBody } from './form-body.js';
import { readJsonBody } from './json-body.js';
import type { Call, Handlers, OperationId } from './operation.js';

type AnyCall = Omit<Call<OperationId>, 'query' | 'body'> & { query: object; body: unknown };

/** A request's way: match its operation, read its body, check it against the contract, call the handler. */
export function dispatch(contract: Contract, handlers: Handlers): RequestHandler {
  return async (request, response) => {
    const operation = contract.match(request.method, request.path);
    try {
      if (!operation) throw noSuchRoute(contract, request, response);
      // The contract's checks are what make the call fit the handler's generated types.
      const handle = handlers[operation.operationId as OperationId] as (call: AnyCall) => Promise<AnyReply>;
      sendReply(response, operation, await handle(await readCall(contract, operation, request, response)));
    } catch (error) {
      sendFailure(response, error, operation);
    }
  };
}

async function readCall(
  contract: Contract,
  operation: Operation,
  request: Request,
  response: Response,
): Promise<AnyCall> {
  const { content = {}, required = false } = operation.requestBody ?? {};
  const parts = content['multipart/form-data']?.schema.properties;
  const form = parts && (await readFormBody(request, response, Object.keys(parts)));
  const body = content['application/json'] && (await readJsonBody(request, response, required));
  const sent = [...new URLSearchParams(/\?(.*)/s.exec(request.url)?.[1]), ...(form?.fields ?? [])];
  const query = contract.validate(operation, {
    method: request.method,
    path: request.path,
    headers: request.headers as Record<string, string>,
    query: declaredQuery(operation, sent),
    // A form's files have been checked already, and its fields are part of the query.
    body: body ?? (form && {}),
  });
  return {
    query,
    body,
    header: (name) => request.get(name),
    file: (part) => form?.files.get(part) ?? Buffer.of(),
  };
}

function noSuchRoute(contract: Contract, { method, path }: Request, response: Response): ApiError {
  const allowed = contract.methodsOf(path).join(', ');
  if (!allowed)
    return new ApiError('NOT_FOUND', `There is no route ${quoted(path)}. See /swagger-ui/index.html.`);
  response.set('Allow', allowed);
  return new ApiError('METHOD_NOT_ALLOWED', `${quoted(path)} takes ${allowed}, not ${method}.`);
}
