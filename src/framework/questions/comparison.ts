import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import { type Languages, referenceTo } from '../model/references.js';
import { requireEntity } from '../store/load.js';
import { loadReferences } from './reference-lookup.js';

interface Gap {
  key: string;
  fromLevel: number | null;
  toLevel: number | null;
  category: Exclude<keyof Schemas['Comparison'], 'from' | 'to'>;
}

const COMPARE = statement<Gap>('framework/questions/compare');

export async function readComparison(
  run: Run,
  codes: Record<'from' | 'to', string>,
  languages: Languages,
): Promise<Schemas['Comparison']> {
  const from = await requireEntity(run, codes.from);
  const to = await requireEntity(run, codes.to);
  const gaps = await run(COMPARE, { from: from.uid, to: to.uid });
  const reference = await loadReferences(
    run,
    gaps.map(({ key }) => key),
    languages,
  );
  const levelOf = (level: number | null) => (level === 0 ? null : level);
  const listOf = (wanted: Gap['category']) =>
    gaps.flatMap(({ key, fromLevel, toLevel, category }) =>
      category === wanted ? reference(key, { fromLevel: levelOf(fromLevel), toLevel: levelOf(toLevel) }) : [],
    );
  return {
    from: referenceTo(from, languages),
    to: referenceTo(to, languages),
    missing: listOf('missing'),
    higher: listOf('higher'),
    met: listOf('met'),
    surplus: listOf('surplus'),
  };
}
