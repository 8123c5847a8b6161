import { type TObject, type TSchema, Type } from '@sinclair/typebox';
import type { Document } from 'openapi-backend';
import { PACKAGE } from '../../platform/index.js';
import type { Dialect } from './envelope.js';
import { operationIdOf, type Route } from './route.js';

const json = (schema: TSchema) => ({ 'application/json': { schema } });

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'Makes the write safe to send again for a day.',
  schema: Type.String({ minLength: 1, maxLength: 255 }),
};

/** The OpenAPI document of some routes. It has no references, so it is ready for the router as it is. */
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

/** The same for readers: each schema that has a title is written once, and referred to. */
export function published(document: Document): object {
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
  const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: Type.String({ maxLength: 1000 }),
  }));
  // A title stands for one schema, and this one may be null.
  const response = { ...route.response, title: undefined };
  // Strangers cannot be told apart, so one could be given another's receipt.
  const isRepeatable = route.writes && route.permission !== 'public';
  return {
    operationId: operationIdOf(route),
    summary: route.summary,
    tags: [route.tag],
    'x-permission': route.permission,
    'x-bare-result': true,
    'x-mosip': true,
    parameters: [...inPath, ...inQuery(route.query), ...(isRepeatable ? [IDEMPOTENCY_KEY] : [])],
    ...bodyOf(route, dialect),
    responses: {
      200: {
        description: 'The answer, or a refusal in `errors`.',
        content: route.mediaType
          ? { [route.mediaType]: { schema: response } }
          : json(dialect.responseSchema(response)),
      },
      431: { description: "Too long to be read, and so answered in the framework's envelope." },
      default: {
        description: 'Not signed in (401), not allowed (403), too large (413), or a failure of the server.',
        content: json({ ...dialect.responseSchema(Type.Object({})), title: 'Failure' }),
      },
    },
  };
}

function inQuery(query: TObject | undefined) {
  const required: readonly string[] = query?.required ?? [];
  return Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
}

function bodyOf({ request, sheets }: Route<never>, dialect: Dialect) {
  if (request) return { requestBody: { required: true, content: json(dialect.requestSchema(request)) } };
  if (!sheets) return {};
  const schema = Type.Object({ sheet: Type.Array(Type.String({ format: 'binary' }), { maxItems: sheets }) });
  return { requestBody: { required: true, content: { 'multipart/form-data': { schema } } } };
}
