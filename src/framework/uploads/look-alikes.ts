import type { Schemas } from '../../contract/index.js';
import { groupBy } from '../../platform/index.js';
import type { Matcher } from '../match/matcher.js';
import { readType } from '../model/entity-types.js';

const MAX_COMPARED = 1000;
const CANDIDATES = 5;

/** About what is left when a name of three words gains a fourth, or has a typo. */
const MIN_NAME_SIMILARITY = 0.65;

/** Sets `looksLike` on each new entity of a plan whose name is close to that of a stored one. */
export async function markLookAlikes(created: Schemas['PlannedVariant'][], matcher: Matcher): Promise<void> {
  const compared = created.filter(({ isNewEntity }) => isNewEntity).slice(0, MAX_COMPARED);
  for (const group of groupBy(
    compared,
    (variant) => `${variant.entityType} ${variant.languageCode}`,
  ).values()) {
    const { entityType = '', languageCode: language = '' } = group[0] ?? {};
    const { value: matches } = await matcher.match({
      type: readType(entityType, 'entityType'),
      language,
      texts: group.map(({ name }) => name),
      limit: CANDIDATES,
      minNameSimilarity: MIN_NAME_SIMILARITY,
    });
    for (const [index, variant] of group.entries()) variant.looksLike = matches[index]?.[0];
  }
}
