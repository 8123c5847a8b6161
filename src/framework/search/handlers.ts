import type { Schemas } from '../../contract/index.js';
import { type Handlers, mapPaced } from '../../platform/index.js';
import { presentLevel, presentVariant } from '../entities/records.js';
import { type Level, LEVEL_NUMBERS } from '../model/entity.js';
import { styleOf } from '../model/entity-types.js';
import { matchedName } from './near-names.js';
import { planNameSearch, planSearch } from './plan.js';
import type { Search } from './search.js';

export function searchHandlers(
  search: Search,
  defaultLanguage: string,
): Handlers<'searchEntities' | 'searchByName'> {
  return {
    async searchEntities({ body }) {
      const plan = planSearch(body, defaultLanguage);
      const { items, total, engine } = await search.find(plan);
      const style = styleOf(body.entityType);
      const entity = await mapPaced(items, (item) => ({
        ...presentVariant(item, style),
        matchedName: matchedName(item.variant, plan.match),
        levels: item.variant.levels.map(presentLevel),
      }));
      const result = { count: entity.length, total, entity };
      // The results of a query depend on which engine is available, so only a plain listing may be cached.
      return { result, headers: { 'X-Search-Engine': engine }, uncacheable: plan.match !== undefined };
    },

    async searchByName({ query }) {
      const plan = planNameSearch(query);
      const { items, engine } = await search.find(plan);
      const style = styleOf(query.entityType);
      const result = await mapPaced(items, (item) => ({
        ...presentVariant(item, style),
        matchedName: matchedName(item.variant, plan.match),
        ...flatLevels(item.variant.levels),
      }));
      return { result, headers: { 'X-Search-Engine': engine }, uncacheable: true };
    },
  };
}

type FlatLevels = Omit<Schemas['NameMatch'], keyof Schemas['Variant'] | 'matchedName'>;

function flatLevels(levels: readonly Level[]): FlatLevels {
  const fields = LEVEL_NUMBERS.flatMap((number) => {
    const level = levels.find((each) => each.number === number);
    return [
      [`competencyLevel${number}Name`, level?.name ?? null],
      [`competencyLevel${number}Description`, level?.description ?? null],
    ];
  });
  return Object.fromEntries(fields) as FlatLevels;
}
