import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import { loadReferences } from './reference-lookup.js';
import { type Scope, scopeParameters } from './scope.js';

type Counts = [key: string, roles: number, activities: number, competencies: number];

const SUMMARY = statement<{ total: number; page: Counts[] }>('framework/questions/summary');

export async function readSummary(run: Run, scope: Scope): Promise<Schemas['Summary']> {
  const { total = 0, page = [] } = (await run(SUMMARY, scopeParameters(scope)))[0] ?? {};
  const reference = await loadReferences(
    run,
    page.map(([key]) => key),
    scope.languages,
    scope.style,
  );
  const entity = page.flatMap(([key, roles, activities, competencies]) =>
    reference(key, { roles, activities, competencies }),
  );
  return { count: entity.length, total, entity };
}
