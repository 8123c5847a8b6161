import { ApiError, quoted, unique } from '../../platform/index.js';
import type { VariantRequest } from '../entities/requests.js';
import { assertNoFieldConflicts } from '../history/edit-conflicts.js';
import { variantIn } from '../model/entity.js';
import { addVariant, updateVariant } from '../model/variant-patch.js';
import type { IfMatch } from '../store/if-match.js';
import type { Edit } from '../store/edit.js';

export interface TranslationRequest extends VariantRequest {
  /** Whether its author has compared it with the source as that is now. */
  reviewed: boolean;
}

/** Updates each variant, or adds it to its entity. Returns how many there are. */
export async function saveTranslations(
  edit: Edit,
  requests: TranslationRequest[],
  ifMatch: IfMatch | undefined,
): Promise<number> {
  const { draft, stamp } = edit;
  await draft.load(requests.map(({ code }) => code));
  const saved = requests.map(({ code, language, patch }) => {
    const entity = draft.get(code);
    const variant = variantIn(entity, language);
    if (patch.name === '' || !(variant ?? patch.name))
      throw new ApiError('INVALID_REQUEST', `${quoted(entity.code)} needs a name in ${language}.`);
    if (variant) updateVariant(entity, variant, patch, stamp);
    return variant ?? addVariant(entity, language, patch, stamp);
  });
  await assertNoFieldConflicts(edit, ifMatch);
  for (const variant of saved.filter((_, index) => requests[index]?.reviewed))
    Object.assign(variant, { reviewedAt: stamp.at, reviewedBy: stamp.by });
  return unique(saved).length;
}
