import { type ApiError, type Caller, Contract, type Service } from '../../platform/index.js';
import { type Dialect, KERNEL_DIALECT } from './envelope.js';
import { errorCodeOf, type ErrorItem, type GeneralCodes, MosipError } from './errors.js';
import { documentOf, withSharedSchemas } from './openapi.js';
import { operationIdOf, type Route, type RouteCall } from './route.js';

interface Declaration<Context> {
  /** The name under which the API's contract is served. */
  name: string;
  title: string;
  description: string;
  codes: GeneralCodes;
  dialect?: Dialect;
  routes: readonly Route<Context>[];
}

/** Is called for each rejected write. `route` is the method and the path template, as in the contract. */
type AuditRefusal = (caller: Caller, route: string, reason: string) => Promise<void>;

/** A set of routes in MOSIP's envelope. The OpenAPI contract and the handlers come from the same declarations. */
export class MosipApi<Context> {
  readonly contract: Contract;
  readonly #document;

  constructor(private readonly declaration: Declaration<Context>) {
    const { title, description, routes, dialect = KERNEL_DIALECT } = declaration;
    this.#document = documentOf({ title, description }, routes, dialect);
    this.contract = Contract.of(this.#document);
  }

  get routes(): readonly Route<Context>[] {
    return this.declaration.routes;
  }

  /** Returns the OpenAPI document that clients download. */
  published(): object {
    return withSharedSchemas(this.#document);
  }

  serve(context: Context, auditRefusal: AuditRefusal): Service {
    const { name, title, codes, routes, dialect = KERNEL_DIALECT } = this.declaration;
    const byId = new Map(routes.map((route) => [operationIdOf(route), route]));
    const bases = new Set(routes.map(({ endpoint }) => baseOf(endpoint.slice(endpoint.indexOf('/')))));
    return {
      name,
      title,
      contract: this.contract,
      published: () => this.published(),
      serves: (path) => bases.has(baseOf(path)),
      async handle({ operationId }, { caller, params, query, body, files, bytes, header }) {
        const route = byId.get(operationId);
        // The cast is safe because the request has already been validated against the contract.
        const response = await route?.handle(
          { caller, params, query, files, bytes, header, request: dialect.unwrapRequest(body) } as RouteCall,
          context,
        );
        if (route?.mediaType)
          return { result: Buffer.from(response as string), headers: { 'Content-Type': route.mediaType } };
        return { result: { ...dialect.success(body, response), ...route?.envelopeFields } };
      },
      payloadOf: (body) => dialect.unwrapRequest(body),
      // MOSIP refuses a request with 200. A route that gives a file does not, or the refusal would be saved as the file.
      statusOf: ({ status }, operation) =>
        operation && status === 400 && !byId.get(operation.operationId)?.mediaType ? 200 : status,
      failureFormat: (operation) => (error, body) => {
        const route = byId.get(operation?.operationId ?? '');
        const { errors, ...envelope } = dialect.failure(error, body, codes) as { errors: ErrorItem[] };
        const all =
          error.status === 400 && route ? [...firstErrorOf(route, error, errors, body), ...errors] : errors;
        return {
          ...envelope,
          ...route?.envelopeFields,
          response: route?.failureResponse ?? null,
          errors: all,
        };
      },
      async onRefusal({ operationId }, caller, error: ApiError) {
        const route = byId.get(operationId);
        if (route?.writes)
          await auditRefusal(caller, route.endpoint, `${errorCodeOf(error, codes)} ${error.message}`);
      },
    };
  }
}

function firstErrorOf<Context>(
  route: Route<Context>,
  error: ApiError,
  [own]: ErrorItem[],
  body: unknown,
): ErrorItem[] {
  if (!own) return [];
  const cause = (error instanceof MosipError ? error.first : undefined) ?? own;
  const { errorCode, message } = route.firstError?.(cause, body ?? {}) ?? cause;
  return errorCode === own.errorCode ? [] : [{ errorCode, message }];
}

/** Returns the first two segments of a path, such as `/v1/masterdata`. */
const baseOf = (path: string) => path.split('/', 3).join('/');
