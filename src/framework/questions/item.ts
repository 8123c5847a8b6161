import type { Schemas } from '../../contract/index.js';
import { bestVariant, type Run, statement } from '../../platform/index.js';
import { presentRecord } from '../entities/records.js';
import { styleOf } from '../model/entity-types.js';
import { type Languages, referenceTo } from '../model/references.js';
import { requireEntity } from '../store/load.js';
import { storedLevelNumbers } from '../store/stored-values.js';
import { loadReferences } from './reference-lookup.js';

type Link = [key: string, levels: unknown];

const NEIGHBOURS = statement<Record<'parents' | 'children', Link[]>>('framework/questions/neighbours');

export async function readItem(run: Run, code: string, languages: Languages): Promise<Schemas['Item']> {
  const entity = await requireEntity(run, code);
  const { parents = [], children = [] } = (await run(NEIGHBOURS, { uid: entity.uid }))[0] ?? {};
  const reference = await loadReferences(
    run,
    [...parents, ...children].map(([key]) => key),
    languages,
  );
  const neighbour = ([key, levels]: Link) => reference(key, { competencies: storedLevelNumbers(levels) });
  const text = bestVariant(entity.variants, languages.language, languages.defaultLanguage);
  return {
    ...referenceTo(entity, languages),
    entityId: text?.entityId ?? '',
    entityDescription: text?.description ?? null,
    formerCodes: [...(entity.formerCodes ?? [])],
    variants: entity.variants.map((variant) => presentRecord({ ...entity, variant }, styleOf(undefined))),
    parents: parents.flatMap(neighbour),
    children: children.flatMap(neighbour),
  };
}
