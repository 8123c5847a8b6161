import { ApiError, assertResponseFits, quoted } from '../../platform/index.js';
import { assertNoFieldConflicts } from '../history/edit-conflicts.js';
import { type CodedVariant, variantIn } from '../model/entity.js';
import { assertType, noSuchVariant } from '../model/errors.js';
import { addVariant, updateVariant } from '../model/variant-patch.js';
import type { IfMatch } from '../store/if-match.js';
import type { Edit } from '../store/edit.js';
import { assertHeapForRecords } from './records.js';
import type { CreateRequest, VariantRequest } from './requests.js';

export async function createVariant({ draft, stamp }: Edit, request: CreateRequest): Promise<CodedVariant> {
  const { code, type, language, patch } = request;
  await draft.load([code]);
  const entity = draft.find(code) ?? draft.add(code, type);
  assertType(entity, type);
  if (variantIn(entity, language)) {
    const message = `${quoted(entity.code)} already exists in the language ${language}. Use PUT /v1/entity/update to change it.`;
    throw new ApiError('ALREADY_EXISTS', message);
  }
  return { code: entity.code, type, variant: addVariant(entity, language, patch, stamp) };
}

export async function updateVariants(
  edit: Edit,
  requests: VariantRequest[],
  ifMatch?: IfMatch,
): Promise<CodedVariant[]> {
  const { draft, stamp } = edit;
  await draft.load(requests.map(({ code }) => code));
  const records = requests.map(({ code, type, language, patch }) => {
    const entity = draft.get(code);
    assertType(entity, type);
    const variant = variantIn(entity, language);
    if (!variant) throw new ApiError('NOT_FOUND', noSuchVariant(entity, language));
    updateVariant(entity, variant, patch, stamp);
    return { code: entity.code, type: entity.type, variant };
  });
  await assertNoFieldConflicts(edit, ifMatch);
  // The response repeats each record in full. Its size is checked here, because after the commit it is too late to
  // refuse the request.
  assertResponseFits(records, 2);
  assertHeapForRecords(records);
  return records;
}
