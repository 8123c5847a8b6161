import { type TObject, Type } from '@sinclair/typebox';
import type { Route } from './route.js';

export const MAX_PAGE_SIZE = 10_000;
export const DEFAULT_PAGE_SIZE = 10;

export const PAGE_QUERY = {
  pageNumber: Type.Optional(Type.Integer({ minimum: 0, maximum: 2 ** 31, description: 'The first is 0.' })),
  pageSize: Type.Optional(
    Type.Integer({ minimum: 1, maximum: MAX_PAGE_SIZE, description: `Default: ${DEFAULT_PAGE_SIZE}.` }),
  ),
};

/** Lets a GET that responds with one list give a page of it, and the number of all items. By default it gives all. */
export function withOptionalPaging<Context>(route: Route<Context>): Route<Context> {
  const { properties = {} } = route.response as Partial<TObject>;
  const [list, other] = Object.keys(properties);
  if (!route.endpoint.startsWith('GET ') || !list || other || properties[list]?.type !== 'array')
    return route;
  return {
    ...route,
    query: Type.Object({ ...route.query?.properties, ...PAGE_QUERY }),
    response: Type.Object({
      ...properties,
      totalItems: Type.Optional(Type.Integer({ description: 'Only with a page.' })),
    }),
    async handle(call, context) {
      const response = (await route.handle(call, context)) as Record<string, unknown[]>;
      const { pageNumber, pageSize } = call.query as { pageNumber?: number; pageSize?: number };
      if ((pageNumber ?? pageSize) === undefined) return response;
      const [items = [], size] = [response[list], pageSize ?? DEFAULT_PAGE_SIZE];
      const from = (pageNumber ?? 0) * size;
      return { [list]: items.slice(from, from + size), totalItems: items.length };
    },
  };
}
