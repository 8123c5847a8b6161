import { ApiError, quoted } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { type Entity, setOptional } from '../model/entity.js';
import type { Edit } from '../store/edit.js';

interface RenameRequest {
  code: string;
  newCode: string;
  /** Whether it may take a former code of another entity. */
  reuse: boolean;
}

export async function rename({ draft }: Edit, { code, newCode, reuse }: RenameRequest): Promise<Entity> {
  await draft.load([code, newCode]);
  const entity = draft.get(code);
  const holder = draft.find(newCode);
  if (holder && holder !== entity) releaseFormerCode(holder, newCode, reuse);
  draft.rename(entity, newCode);
  return entity;
}

function releaseFormerCode(holder: Entity, code: string, reuse: boolean): void {
  if (keyOf(holder.code) === keyOf(code)) {
    throw new ApiError('ALREADY_EXISTS', `The code ${quoted(holder.code)} is taken. Choose another.`);
  }
  if (!reuse) {
    const problem = `${quoted(code)} is a former code of ${quoted(holder.code)}, and still refers to it.`;
    throw new ApiError('ALREADY_EXISTS', `${problem} To use it anyway, send reuse: true.`);
  }
  setOptional(
    holder,
    'formerCodes',
    holder.formerCodes?.filter((former) => keyOf(former) !== keyOf(code)) ?? [],
  );
}
