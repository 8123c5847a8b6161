import type { Kind } from '../model/declaration.js';
import { nonEmpty, notFound } from '../model/errors.js';
import { activeOnly, foldCase, inKeyOrder, type Row, rowsOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { type ReadContext, readRoute } from './declare.js';
import { listSchema, rowSchema } from './schemas.js';

/**
 * Returns the rows whose fields equal the values in `wanted`. Inactive records are included only for a private kind, or
 * when the record is requested by its key and its kind does not start inactive.
 */
export async function lookUp(
  { records, scope }: ReadContext,
  kind: Kind,
  wanted: Record<string, string | undefined>,
): Promise<Row[]> {
  const { langCode, ...conditions } = wanted;
  const fields = Object.keys(conditions);
  const [first] = fields;
  const found = await (first
    ? records.findBy(kind, first, [conditions[first] ?? ''])
    : records.all(kind, langCode));
  const showsInactive = kind.isPrivate ?? (first === kind.key.join() && !kind.startsInactive);
  const visible = kind.isPrivate ? await scope.filter(kind, found) : found;
  return rowsOf(kind, inKeyOrder(showsInactive ? visible : activeOnly(visible)), langCode).filter((row) =>
    fields.every((field) => foldCase(row[field]) === foldCase(conditions[field])),
  );
}

/** Builds the look-up routes that a kind declares. */
export function lookUpRoutes(kind: Kind) {
  return Object.entries(kind.lookUps ?? {}).flatMap(([list, paths]) =>
    paths.map((path) => {
      const fields = Array.from(path.matchAll(/\{(\w+)\}/g), ([, field]) => field);
      return readRoute(kind, {
        endpoint: 'GET ' + path,
        summary: fields.length > 0 ? `Look up by ${fields.join(' and ')}` : 'List all',
        ...(kind.isPrivate && { permission: INSPECT }),
        response: listSchema(list, rowSchema(kind)),
        async handle({ params }, context) {
          const rows = await lookUp(context, kind, params);
          const key = params[kind.key.join()];
          if (rows.length === 0 && key !== undefined) throw notFound(kind, key, params.langCode);
          return { [list]: nonEmpty(kind, rows) };
        },
      });
    }),
  );
}
