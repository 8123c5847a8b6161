import { Type } from '@sinclair/typebox';
import { nameKey } from '../../../access/index.js';
import { mapPaced, parseLanguage, pluralise, quoted, unique } from '../../../platform/index.js';
import { oneOf } from '../../protocol/index.js';
import { textIn } from '../demographics/attributes.js';
import { matchKey } from './match-keys.js';
import { STATUSES } from './person.js';
import { refuse } from './record-error.js';
import { registrarRoute, REPOSITORY } from './registrar-route.js';
import type { RosterEntry } from './roster.js';
import type { IdentitySchema } from './schema.js';
import { WORK } from './workforce.js';

const DEFAULT_LIMIT = 50;
const TEXT = Type.String({ maxLength: 300 });
const { position: POSITION, centre: CENTRE } = WORK.properties;

export const LIST_ROUTE = registrarRoute('People')({
  endpoint: `GET ${REPOSITORY}/people`,
  summary: 'People by position, centre, name or id, in the order of their names',
  query: Type.Partial(
    Type.Object({
      position: TEXT,
      centre: TEXT,
      text: Type.String({
        maxLength: 300,
        description: 'A part of a name, a UIN, or the value of a field that could be a handle.',
      }),
      language: Type.String({ maxLength: 35 }),
      offset: Type.Integer({ minimum: 0 }),
      limit: Type.Integer({ minimum: 1, maximum: 1000, description: `Default: ${DEFAULT_LIMIT}.` }),
    }),
  ),
  response: Type.Object({
    total: Type.Integer(),
    people: Type.Array(
      Type.Object({
        UIN: Type.String(),
        name: Type.String(),
        status: oneOf(STATUSES),
        position: POSITION,
        centre: CENTRE,
      }),
    ),
  }),
  async handle({ caller, query }, { roster, framework, masterData, schema, audit }) {
    const { centre, text, language = masterData.primaryLanguage, offset = 0, limit = DEFAULT_LIMIT } = query;
    const entities = await framework.lookup();
    const wanted = query.position === undefined ? undefined : entities.byCode(query.position);
    if (query.position !== undefined && wanted?.type !== 'POSITION')
      refuse('invalid', 'position', `the framework has no position ${quoted(query.position)}`);
    const hasText = text === undefined ? undefined : textMatcher(schema, text);
    const found = await mapPaced((await roster.current()).values(), (entry) => {
      const isMatch =
        (!wanted || (entry.position && entities.byUid(entry.position.uid)?.uid === wanted.uid)) &&
        (centre === undefined || entry.centreId === centre) &&
        (hasText?.(entry) ?? true);
      const name = textIn(entry.names, language) ?? '';
      return isMatch ? { entry, name: name || (entry.names[0]?.value ?? '') } : undefined;
    });
    const page = found
      .map((each) => ({ ...each, order: `${each.name.toLowerCase()} ${each.entry.uin}` }))
      .sort((a, b) => (a.order < b.order ? -1 : 1))
      .slice(offset, offset + limit);
    const centres = await masterData.centres(unique(page.flatMap(({ entry }) => entry.centreId ?? [])));

    // The text is left out, because the audit log must hold nothing of a person who is later erased.
    const filters = [
      wanted && `position ${wanted.code}`,
      centre && `centre ${quoted(centre)}`,
      text && 'a text',
    ];
    const detail = `A list of ${pluralise(page.length, 'record')}, by ${filters.filter(Boolean).join(', ') || 'nothing'}.`;
    await audit.record(caller, { action: 'person-read', detail });
    return {
      total: found.length,
      people: page.map(({ entry: { uin, status, position, centreId }, name }) => ({
        UIN: uin,
        name,
        status,
        position:
          position &&
          (entities.byUid(position.uid)?.namedIn(parseLanguage(language) ?? language) ?? {
            code: position.code,
            name: position.code,
            language: 'und',
          }),
        centre:
          centreId === null ? null : { code: centreId, name: centres.get(centreId)?.(language) ?? centreId },
      })),
    };
  },
});

function textMatcher(schema: IdentitySchema, text: string): (entry: RosterEntry) => boolean {
  const wanted = keysFor(schema, text);
  const words = nameKey(text).split(/\s+/);
  return ({ uin, keys, names }) =>
    uin === text ||
    keys.some((key) => wanted.includes(key)) ||
    names.some(({ value }) => words.every((word) => nameKey(value).includes(word)));
}

/** The keys that a text could be. */
export function keysFor({ handleFields }: IdentitySchema, text: string): string[] {
  const fields = handleFields.filter((field) => field !== 'phone' || /^[+\d ()-]+$/.test(text));
  return [...fields, 'userId'].map((field) => matchKey(field, text));
}
