import type { Schemas } from '../../contract/index.js';
import { type Run, type Statement, statement, unique } from '../../platform/index.js';
import { sortKeyOf } from '../model/codes.js';
import { ALL_TYPES, typeOfLabels } from '../model/entity-types.js';
import { groupNearDuplicates } from './near-duplicates.js';
import { loadReferences } from './reference-lookup.js';
import { type Scope, scopeParameters } from './scope.js';

export interface QualityRequest extends Scope {
  /** An empty list means every check. */
  checks: Schemas['QualityCheck'][];
  translation: string | undefined;
}

interface Findings<Details> {
  total: number;
  page: [key: string, details: Details][];
}

const COVERAGE = statement<{ labels: string[]; languages: unknown[]; entities: number }>(
  'framework/questions/coverage',
);
const UNTRANSLATED = statement<Findings<{ missing: string[] }>>('framework/questions/untranslated');
const STALE =
  statement<Findings<{ translation: string; translatedAt: number; sourceUpdatedAt: number }>>(
    'framework/questions/stale',
  );
const ORPHANS = statement<Findings<object>>('framework/questions/orphans');
const CHILDLESS = statement<Findings<object>>('framework/questions/childless');
const UNDEFINED_LEVELS = statement<Findings<{ levels: number[]; activities: string[] }>>(
  'framework/questions/undefined-levels',
);
const NAMES = statement<{ labels: string[]; language: string; keys: string[]; names: string[] }>(
  'framework/questions/names',
);

export async function readQuality(run: Run, request: QualityRequest): Promise<Schemas['Quality']> {
  const { checks, translation, languages } = request;
  const ifRequested = <Value>(check: Schemas['QualityCheck'], work: () => Promise<Value>) =>
    checks.length === 0 || checks.includes(check) ? work() : null;
  let cachedCoverage: ReturnType<typeof readCoverage> | undefined;
  const coverageOnce = () => (cachedCoverage ??= readCoverage(run, request));
  const expectedLanguages = async () =>
    translation ? [translation] : unique((await coverageOnce()).map(({ language }) => language));

  const [nearDuplicates, coverage, untranslated, stale, orphans, childless, undefinedLevels] =
    await Promise.all([
      ifRequested('nearDuplicates', () => findNearDuplicates(run, request)),
      ifRequested('coverage', coverageOnce),
      ifRequested('untranslated', async () =>
        runCheck(run, UNTRANSLATED, request, { languages: await expectedLanguages() }),
      ),
      ifRequested('stale', () => findStale(run, request)),
      ifRequested('orphans', () => runCheck(run, ORPHANS, request)),
      ifRequested('childless', () => runCheck(run, CHILDLESS, request)),
      ifRequested('undefinedLevels', () => runCheck(run, UNDEFINED_LEVELS, request)),
    ]);
  const { defaultLanguage } = languages;
  return {
    defaultLanguage,
    coverage,
    untranslated,
    stale,
    orphans,
    childless,
    undefinedLevels,
    nearDuplicates,
  };
}

async function runCheck<Details extends object>(
  run: Run,
  check: Statement<Findings<Details>>,
  scope: Scope,
  parameters = {},
) {
  const { total = 0, page = [] } = (await run(check, { ...scopeParameters(scope), ...parameters }))[0] ?? {};
  const reference = await loadReferences(
    run,
    page.map(([key]) => key),
    scope.languages,
    scope.style,
  );
  return { total, entity: page.flatMap(([key, details]) => reference(key, details)) };
}

async function readCoverage(run: Run, { type, style }: Scope) {
  const groups = await run(COVERAGE);
  const inUse = unique(groups.flatMap(({ languages }) => languages)).filter(
    (language) => typeof language === 'string',
  );
  const sum = (some: typeof groups) => some.reduce((count, { entities }) => count + entities, 0);
  return inUse.sort().flatMap((language) =>
    (type ? [type] : ALL_TYPES).map((each) => {
      const ofType = groups.filter(({ labels }) => typeOfLabels(labels) === each);
      const translated = sum(ofType.filter(({ languages }) => languages.includes(language)));
      return { language, entityType: style(each), translated, total: sum(ofType) };
    }),
  );
}

async function findStale(run: Run, request: QualityRequest) {
  const { translation = null, languages } = request;
  const { total, entity } = await runCheck(run, STALE, request, {
    translation,
    defaultLanguage: languages.defaultLanguage,
  });
  const iso = (milliseconds: number) => new Date(milliseconds).toISOString();
  return {
    total,
    entity: entity.map((item) => ({
      ...item,
      translatedAt: iso(item.translatedAt),
      sourceUpdatedAt: iso(item.sourceUpdatedAt),
    })),
  };
}

async function findNearDuplicates(run: Run, request: QualityRequest) {
  const { translation = null, offset, limit, style } = request;
  const inOrder = (a: string, b: string) => (sortKeyOf(a) < sortKeyOf(b) ? -1 : 1);
  const groups = [];
  for (const { labels, language, keys, names } of await run(NAMES, {
    ...scopeParameters(request),
    translation,
  })) {
    const type = typeOfLabels(labels);
    if (!type) continue;
    for (const indexes of await groupNearDuplicates(names)) {
      const members = indexes.map((index) => keys[index] ?? '').sort(inOrder);
      groups.push({ type, language, members, order: `${sortKeyOf(members[0] ?? '')} ${language}` });
    }
  }
  const page = groups.sort((a, b) => (a.order < b.order ? -1 : 1)).slice(offset, offset + limit);
  const reference = await loadReferences(
    run,
    page.flatMap(({ members }) => members),
    request.languages,
    style,
  );
  const entity = page.map(({ type, language, members }) => ({
    entityType: style(type),
    language,
    entities: members.flatMap((key) => reference(key, {}, language)),
  }));
  return { total: groups.length, entity };
}
