import { readFileSync } from 'node:fs';
import addFormats from 'ajv-formats';
import {
  type Document,
  OpenAPIBackend,
  OpenAPIRouter,
  OpenAPIValidator,
  type Operation as DeclaredOperation,
  type Request,
} from 'openapi-backend';
import { parse } from 'yaml';
import { ApiError } from '../errors.js';
import { packageFile } from '../package-files.js';
import { quoted } from '../wording.js';
import { violationError } from './validation-errors.js';

/** An operation of the contract, with its references resolved. */
export interface Operation extends Omit<DeclaredOperation, 'parameters' | 'requestBody' | 'responses'> {
  operationId: string;
  'x-permission'?: string;
  'x-old-service'?: boolean;
  'x-api-id': string;
  'x-response-code'?: string;
  'x-bare-result'?: boolean;
  'x-failure-format'?: string;
  'x-depends-on'?: string;
  parameters: {
    name: string;
    in: string;
    'x-permission'?: string;
    schema?: { type?: string; 'x-keeps-commas'?: boolean };
  }[];
  responses: Record<string, { description: string; content?: object }>;
  requestBody?: {
    required?: boolean;
    content: Record<string, { schema: { properties?: Record<string, { maxItems?: number }> } } | undefined>;
  };
}

export const mainContractYaml = () => readFileSync(packageFile('openapi.yaml'), 'utf8');

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** An OpenAPI document: it decides which operation a request is, and whether the request is valid. */
export class Contract {
  readonly #router: OpenAPIRouter;
  readonly #validator: OpenAPIValidator;

  private constructor(definition: Document) {
    this.#router = new OpenAPIRouter({ definition });
    // The router would list them anew for each request, which takes longer than answering most.
    const operations = this.#router.getOperations();
    this.#router.getOperations = () => operations;
    // The backend's own validator would spend seconds on compiling response checks that are never run here.
    this.#validator = new OpenAPIValidator({
      definition,
      router: this.#router,
      lazyCompileValidators: true,
      coerceTypes: true,
      // The old service's clients send "true" for true, and numbers where text is meant.
      ajvOpts: { coerceTypes: true },
      customizeAjv: (ajv) => addFormats.default(ajv, ['date-time']),
    });
  }

  /** `openapi.yaml`, checked. */
  static async load(yaml = mainContractYaml()): Promise<Contract> {
    const definition = parse(yaml) as Document;
    return new Contract(
      (await new OpenAPIBackend({ definition, strict: true, validate: false }).init()).definition,
    );
  }

  /** Of a document without references, which a test has checked. */
  static of(definition: Document): Contract {
    return new Contract(definition);
  }

  get operations(): Operation[] {
    return this.#router.getOperations() as Operation[];
  }

  match(method: string, path: string): Operation | undefined {
    const request = { method: method === 'HEAD' ? 'GET' : method, path, headers: {} };
    return this.#router.matchOperation(request) as Operation | undefined;
  }

  methodsOf(path: string): string[] {
    return METHODS.filter((method) => this.match(method, path));
  }

  /** Checks a request, converts its body's values in place, and gives its parameters with the declared types. */
  validate(operation: Operation, request: Request): { query: object; params: object } {
    try {
      decodeURIComponent(request.path);
    } catch {
      throw new ApiError('INVALID_REQUEST', 'The path holds a % that starts no valid escape.');
    }
    const { errors, coerced } = this.#validator.validateRequest(request, operation as DeclaredOperation);
    if (errors?.[0]) throw violationError(errors[0]);
    const { query, params } = coerced as { query: object; params: object };
    return { query, params };
  }
}

/**
 * The parameters that the operation declares, out of those sent. Others are ignored, as the old service did, so
 * names match in any letter case: a mistyped `dryrun` must not turn into a real write.
 */
export function declaredQuery(
  operation: Operation,
  sent: [string, string][],
): Record<string, string | string[]> {
  const query: Record<string, string | string[]> = {};
  const looseName = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
  for (const { name, schema } of operation.parameters.filter((parameter) => parameter.in === 'query')) {
    // An empty value is none, but a bare `?dryRun` is kept to be refused.
    const isGiven = (value: string) => value.trim() !== '' || schema?.type === 'boolean';
    const given = sent.filter(([key, value]) => looseName(key) === looseName(name) && isGiven(value));
    if (schema?.type === 'array') {
      query[name] = given
        .flatMap(([, text]) => (schema['x-keeps-commas'] ? text : text.split(',')))
        .map((text) => text.trim());
      continue;
    }
    const [value, other] = new Set(given.map(([, text]) => text.trim()));
    if (value === undefined) continue;
    if (other !== undefined) {
      throw new ApiError(
        'INVALID_REQUEST',
        `${name} is given as both ${quoted(value)} and ${quoted(other)}. Send one.`,
      );
    }
    query[name] = value;
  }
  return query;
}

/** The operation, with the permission of a parameter in place of its own when that parameter is given. */
export function permissionRaised(operation: Operation, sent: [string, string][]): Operation {
  const guarded = operation.parameters.filter((parameter) => parameter['x-permission'] !== undefined);
  const given = declaredQuery({ ...operation, parameters: guarded }, sent);
  const permission = guarded.find(({ name }) => name in given)?.['x-permission'];
  return permission === undefined ? operation : { ...operation, 'x-permission': permission };
}
