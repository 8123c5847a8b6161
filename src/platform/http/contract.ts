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
import { validationError } from './validation-errors.js';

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
    // The router rebuilds this list for every request, which costs more than handling most requests does.
    const operations = this.#router.getOperations();
    this.#router.getOperations = () => operations;
    // OpenAPIBackend's own validator would spend seconds compiling response schemas, which Cadre never checks.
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

  /** Loads `openapi.yaml`, validates it, and resolves its references. */
  static async load(yaml = mainContractYaml()): Promise<Contract> {
    const definition = parse(yaml) as Document;
    return new Contract(
      (await new OpenAPIBackend({ definition, strict: true, validate: false }).init()).definition,
    );
  }

  /** Wraps a generated document that has no references. A test validates it, so start-up does not. */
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
    if (errors?.[0]) throw validationError(errors[0]);
    const { query, params } = coerced as { query: object; params: object };
    return { query, params };
  }
}
