import type { Schemas } from '../../contract/index.js';
import { forEachPaced, type Run, runForRows, statement, unique } from '../../platform/index.js';
import { styleOf, typeOfLabels } from '../model/entity-types.js';
import { type Languages, type NamedEntity, referenceTo } from '../model/references.js';
import { storedText } from '../store/stored-values.js';

type Row = [key: string, code: unknown, labels: string[], names: [language: unknown, name: unknown][]];

const REFERENCES = statement<{ entities: Row[] }>('framework/questions/references');

/** Returns an entity's reference merged with `details`, or an empty array for an unknown key, to suit `flatMap`. */
export type ReferenceLookup = <Details extends object>(
  key: string | null,
  details?: Details,
  language?: string,
) => (Schemas['Reference'] & Details)[];

/**
 * The statements of this folder return only keys. This loads codes and names in bulk, for just the keys that the
 * response will show.
 */
export async function loadReferences(
  run: Run,
  keys: (string | null)[],
  languages: Languages,
  style = styleOf(undefined),
): Promise<ReferenceLookup> {
  const named = new Map<string | null, NamedEntity>();
  const rows = (await runForRows(run, REFERENCES, unique(keys))).flatMap(({ entities }) => entities);
  await forEachPaced(rows, ([key, code, labels, names]) => {
    const type = typeOfLabels(labels);
    const variants = names.map(([language, name]) => ({
      language: storedText(language) ?? '',
      name: storedText(name) ?? '',
    }));
    if (type) named.set(key, { code: storedText(code) ?? key, type, variants });
  });
  return <Details extends object>(key: string | null, details?: Details, language = languages.language) => {
    const entity = named.get(key);
    return entity
      ? [
          Object.assign(
            referenceTo(entity, { ...languages, language }),
            { entityType: style(entity.type) },
            details,
          ),
        ]
      : [];
  };
}
