import { type TObject, type TSchema, Type } from '@sinclair/typebox';
import type { Document } from 'openapi-backend';
import { PACKAGE } from '../../platform/index.js';
import type { Dialect } from './envelope.js';
import { operationIdOf, type Route } from './route.js';

const json = (schema: TSchema) => ({ 'application/json': { schema } });

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'For a day, repeating the request with the same key does not repeat the write.',
  schema: Type.String({ minLength: 1, maxLength: 255 }),
};

/** Builds the OpenAPI document of the routes. It contains no `$ref`, so the router can use it without resolving any. */
export function documentOf(
  info: { title: string; description: string },
  routes: readonly Route<never>[],
  dialect: Dialect,
) {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const [method = '', path = ''] = route.endpoint.split(' ');
    (paths[path] ??= {})[method.toLowerCase()] = operationOf(route, path, dialect);
  }
  const securitySchemes = {
    bearer: { type: 'http', scheme: 'bearer' },
    cookie: { type: 'apiKey', in: 'cookie', name: 'Authorization' },
  };
  return {
    openapi: '3.0.3',
    info: { ...info, version: PACKAGE.version },
    servers: [{ url: '/' }],
    security: [{ bearer: [] }, { cookie: [] }],
    paths,
    components: { securitySchemes },
  } as Document;
}

/**
 * Returns the document in the form that is published: each schema that has a title moves to `components`, and a `$ref`
 * takes its place.
 */
export function withSharedSchemas(document: Document): object {
  const schemas: Record<string, unknown> = {};
  const withReferences = (value: unknown): unknown =>
    JSON.parse(
      JSON.stringify(value, (key, part: { title?: unknown } | null) => {
        if (!key || typeof part?.title !== 'string') return part;
        schemas[part.title] ??= withReferences(part);
        return { $ref: `#/components/schemas/${part.title}` };
      }),
    );
  const paths = withReferences(document.paths);
  return { ...document, paths, components: { ...document.components, schemas } };
}

function operationOf(route: Route<never>, path: string, dialect: Dialect): object {
  const pathParameters = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: Type.String({ maxLength: 1000 }),
  }));
  // A title must identify one schema. The envelope makes the response nullable, so that copy loses its title.
  const response = { ...route.response, title: undefined };
  // Anonymous callers cannot be told apart, so with an Idempotency-Key one could receive another's stored response.
  const acceptsIdempotencyKey = route.writes && route.permission !== 'public';
  const failure = json({ ...dialect.responseSchema(Type.Object({})), title: 'Failure' });
  return {
    operationId: operationIdOf(route),
    summary: route.summary,
    tags: [route.tag],
    'x-permission': route.permission,
    'x-bare-result': true,
    'x-mosip': true,
    parameters: [
      ...pathParameters,
      ...queryParametersOf(route.query),
      ...(acceptsIdempotencyKey ? [IDEMPOTENCY_KEY] : []),
    ],
    ...bodyOf(route, dialect),
    responses: {
      ...(route.mediaType
        ? {
            200: { description: 'The file.', content: { [route.mediaType]: { schema: response } } },
            400: { description: 'The request is rejected, for the reasons in `errors`.', content: failure },
          }
        : {
            200: {
              description: 'The result, or the reasons in `errors` when the request is rejected.',
              content: json(dialect.responseSchema(response)),
            },
          }),
      431: { description: "The URL or headers are too long. This response has the framework's envelope." },
      default: {
        description: 'Not signed in (401), not allowed (403), too large (413), or a failure of the server.',
        content: failure,
      },
    },
  };
}

function queryParametersOf(query: TObject | undefined) {
  const required: readonly string[] = query?.required ?? [];
  return Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
}

function bodyOf({ request, maxFiles }: Route<never>, dialect: Dialect) {
  if (request) return { requestBody: { required: true, content: json(dialect.requestSchema(request)) } };
  if (!maxFiles) return {};
  const schema = Type.Object({
    sheet: Type.Array(Type.String({ format: 'binary' }), { maxItems: maxFiles }),
  });
  return { requestBody: { required: true, content: { 'multipart/form-data': { schema } } } };
}
