import type { Kind } from '../model/declaration.js';
import { missing, someOf } from '../model/errors.js';
import { activeOnly, folded, inKeyOrder, type Row, rowsOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { question, type Reading } from './declare.js';
import { listed, rowSchema } from './schemas.js';

/** The rows whose fields are as `wanted`. A list holds only active ones; one asked for by its key need not be. */
export async function lookUp(
  { records, reach }: Reading,
  kind: Kind,
  wanted: Record<string, string | undefined>,
): Promise<Row[]> {
  const { langCode, ...conditions } = wanted;
  const fields = Object.keys(conditions);
  const [first] = fields;
  const found = await (first
    ? records.having(kind, first, [conditions[first] ?? ''])
    : records.all(kind, langCode));
  const showsInactive = kind.isPrivate ?? (first === kind.key.join() && !kind.startsInactive);
  const visible = kind.isPrivate ? await reach.keep(kind, found) : found;
  return rowsOf(kind, inKeyOrder(showsInactive ? visible : activeOnly(visible)), langCode).filter((row) =>
    fields.every((field) => folded(row[field]) === folded(conditions[field])),
  );
}

/** Those that a kind declares. */
export function lookUpRoutes(kind: Kind) {
  return Object.entries(kind.lookUps ?? {}).flatMap(([list, paths]) =>
    paths.map((path) => {
      const fields = Array.from(path.matchAll(/\{(\w+)\}/g), ([, field]) => field);
      return question(kind, {
        endpoint: 'GET ' + path,
        summary: fields.length > 0 ? `Look up by ${fields.join(' and ')}` : 'List all',
        ...(kind.isPrivate && { permission: INSPECT }),
        response: listed(list, rowSchema(kind)),
        async handle({ params }, reading) {
          const rows = await lookUp(reading, kind, params);
          const key = params[kind.key.join()];
          if (rows.length === 0 && key !== undefined) throw missing(kind, key, params.langCode);
          return { [list]: someOf(kind, rows) };
        },
      });
    }),
  );
}
