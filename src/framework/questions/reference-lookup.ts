import type { Schemas } from '../../contract/index.js';
import { forEachPaced, type Run, runForRows, statement, unique } from '../../platform/index.js';
import { styleOf, typeOfLabels } from '../model/entity-types.js';
import { type Languages, type Named, referenceTo } from '../model/references.js';
import { storedText } from '../store/stored-values.js';

type Row = [key: string, code: unknown, labels: string[], names: [language: unknown, name: unknown][]];

const REFERENCES = statement<{ entities: Row[] }>('framework/questions/references');

/** Gives an entity's reference with some details beside it, or nothing for what is no entity. For `flatMap`. */
export type Mention = <Details extends object>(
  key: string | null,
  details?: Details,
  language?: string,
) => (Schemas['Reference'] & Details)[];

/** The questions' statements answer with keys. This names them all at once, and only those that are shown. */
export async function mentionsOf(
  run: Run,
  keys: (string | null)[],
  languages: Languages,
  style = styleOf(undefined),
): Promise<Mention> {
  const named = new Map<string | null, Named>();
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
