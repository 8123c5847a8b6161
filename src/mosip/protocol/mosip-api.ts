import { type ApiError, type Caller, Contract, type Service } from '../../platform/index.js';
import { type Dialect, errorCodeOf, type GeneralCodes, KERNEL } from './envelope.js';
import { documentOf, published } from './openapi.js';
import { operationIdOf, type Route, type RouteCall } from './route.js';

interface Declaration<Context> {
  /** Its contract is served under this name. */
  name: string;
  title: string;
  description: string;
  codes: GeneralCodes;
  dialect?: Dialect;
  routes: readonly Route<Context>[];
}

/** Told of each write that is refused, with the route as the contract writes it. */
type AuditRefusal = (caller: Caller, route: string, reason: string) => Promise<void>;

/** Routes in MOSIP's envelope. Their contract is made from the same declarations that answer them. */
export class MosipApi<Context> {
  readonly contract: Contract;
  readonly #document;

  constructor(private readonly declaration: Declaration<Context>) {
    const { title, description, routes, dialect = KERNEL } = declaration;
    this.#document = documentOf({ title, description }, routes, dialect);
    this.contract = Contract.of(this.#document);
  }

  get routes(): readonly Route<Context>[] {
    return this.declaration.routes;
  }

  /** The contract as it is served. */
  published(): object {
    return published(this.#document);
  }

  serve(context: Context, auditRefusal: AuditRefusal): Service {
    const { name, title, codes, routes, dialect = KERNEL } = this.declaration;
    const byId = new Map(routes.map((route) => [operationIdOf(route), route]));
    const bases = new Set(routes.map(({ endpoint }) => baseOf(endpoint.slice(endpoint.indexOf('/')))));
    return {
      name,
      title,
      contract: this.contract,
      published: () => this.published(),
      serves: (path) => bases.has(baseOf(path)),
      async handle({ operationId }, { body, ...call }) {
        const route = byId.get(operationId);
        // The contract's checks are what make the call fit the route's types.
        const response = await route?.handle(
          { ...call, request: dialect.requestIn(body) } as RouteCall,
          context,
        );
        if (route?.mediaType)
          return { result: Buffer.from(response as string), headers: { 'Content-Type': route.mediaType } };
        return { result: { ...dialect.success(body, response), ...route?.frame } };
      },
      payloadOf: (body) => dialect.requestIn(body),
      statusOf: ({ status }, operation) => (operation && status === 400 ? 200 : status),
      failureFormat: (operation) => (error, sent) => {
        const { frame, failed = null } = byId.get(operation?.operationId ?? '') ?? {};
        const { errors, ...envelope } = dialect.failure(error, sent, codes) as { errors: unknown };
        return { ...envelope, ...frame, response: failed, errors };
      },
      async onRefusal({ operationId }, caller, error: ApiError) {
        const route = byId.get(operationId);
        if (route?.writes)
          await auditRefusal(caller, route.endpoint, `${errorCodeOf(error, codes)} ${error.message}`);
      },
    };
  }
}

/** `/v1/masterdata` */
const baseOf = (path: string) => path.split('/', 3).join('/');
