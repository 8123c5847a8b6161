import { readFileSync } from 'node:fs';
import addFormats from 'ajv-formats';
import {
  type Document,
  OpenAPIBackend,
  OpenAPIRouter,
  OpenAPIValidator,
  type Operation as DeclaredOperation,
} from 'openapi-backend';
import { parse } from 'yaml';
import { ApiError } from '../errors.js';
import { packageFile } from '../package-files.js';
import type { QueueName } from './capacity.js';
import { Routes } from './routes.js';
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
  'x-any-origin'?: boolean;
  'x-queue'?: QueueName;
  parameters: {
    name: string;
    in: string;
    'x-permission'?: string;
    schema?: { type?: string; 'x-keeps-commas'?: boolean; 'x-keeps-empty'?: boolean };
  }[];
  responses: Record<string, { description: string; content?: object }>;
  requestBody?: {
    required?: boolean;
    content: Record<string, { schema: { properties?: Record<string, { maxItems?: number }> } } | undefined>;
  };
}

interface Sent {
  path: string;
  headers: object;
  query: object;
  body: object | undefined;
}

export const mainContractYaml = () => readFileSync(packageFile('openapi.yaml'), 'utf8');

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** An OpenAPI document: it decides which operation a request is, and whether the request is valid. */
export class Contract {
  readonly operations: Operation[];
  readonly #routes: Routes<Operation>;
  readonly #validator: OpenAPIValidator;

  private constructor(definition: Document) {
    const router = new OpenAPIRouter({ definition });
    this.operations = router.getOperations() as Operation[];
    this.#routes = new Routes(this.operations);
    // OpenAPIBackend's own validator would spend seconds compiling response schemas, which Cadre never checks.
    this.#validator = new OpenAPIValidator({
      definition,
      router,
      lazyCompileValidators: true,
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

  match(method: string, path: string): Operation | undefined {
    return this.#routes.match(method === 'HEAD' ? 'get' : method.toLowerCase(), path);
  }

  methodsOf(path: string): string[] {
    return METHODS.filter((method) => this.match(method, path));
  }

  /** Checks a request, converts its body's values in place, and gives its parameters with the declared types. */
  validate(operation: Operation, { path, headers, query, body }: Sent): { query: object; params: object } {
    const params = this.#pathParameters(operation, path);
    // This is the shape that openapi-backend's validators take. The headers are copied, since values are converted.
    const input = { path: params, query, header: { ...headers }, requestBody: body };
    for (const check of this.#validator.getRequestValidatorsForOperation(operation.operationId)) {
      const error = check(input) ? undefined : check.errors?.[0];
      if (error) throw validationError(error);
    }
    return { query, params };
  }

  #pathParameters(operation: Operation, path: string): object {
    try {
      return this.#routes.parametersOf(operation, path);
    } catch {
      throw new ApiError('INVALID_REQUEST', 'The path holds a % that starts no valid escape.');
    }
  }
}
