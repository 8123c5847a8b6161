import { firstFew, pluralise, quoted, statement } from '../../../platform/index.js';
import { linksTo } from '../kinds/all.js';
import { centre } from '../kinds/centres.js';
import { language } from '../kinds/lists.js';
import { location, locationLevel } from '../kinds/places.js';
import type { Kind } from '../model/declaration.js';
import { masterDataError, nounAndKey } from '../model/errors.js';
import type { MasterRecord } from '../model/record.js';
import { memberOf } from '../rules/members.js';
import type { Draft } from '../store/draft.js';
import type { EditContext } from './save.js';

const LANGUAGE_USE = statement<{ uid: string }>('mosip/masterdata/language-use');

/**
 * Marks a record as deleted, together with the records that it owns and its inactive mappings. Throws if anything else
 * refers to it.
 */
export async function remove({ draft, scope }: EditContext, kind: Kind, record: MasterRecord): Promise<void> {
  await scope.assertContains(kind, record);
  const inUse = (reason: string, code = kind.codes.inUse) =>
    masterDataError(code, `The ${nounAndKey(kind, record.key)} cannot be deleted: ${reason}.`);
  const reason = await otherUseOf(draft, kind, record);
  if (reason) throw inUse(reason);
  for (const { from, field, isOwner } of linksTo(kind)) {
    const referring = await draft.findBy(from, field, record.key);
    const blocking = isOwner ? [] : referring.filter(({ isActive }) => isActive || !from.isMapping);
    if (blocking.length > 0) {
      const keys = firstFew(blocking.map(({ key }) => quoted(key)));
      const code = kind === centre ? memberOf(from)?.codes.centreInUse : undefined;
      throw inUse(
        `it is the ${field} of ${pluralise(blocking.length, 'record')} of the kind ${from.noun} (${keys})`,
        code,
      );
    }
    for (const part of referring) markDeleted(draft, from, part);
  }
  markDeleted(draft, kind, record);
}

export function markDeleted(draft: Draft, kind: Kind, record: MasterRecord): void {
  draft.put(kind, { ...record, isActive: false, isDeleted: true });
}

/** Describes a use of the record that prevents its deletion although no reference points at it. */
async function otherUseOf(draft: Draft, kind: Kind, { key, values }: MasterRecord) {
  if (memberOf(kind) && values.regCenterId) return `it serves the ${nounAndKey(centre, values.regCenterId)}`;
  if (kind === locationLevel) {
    const [place] = await draft.findBy(location, 'hierarchyLevel', values.hierarchyLevel);
    return place && `the ${nounAndKey(location, place.key)} is on that level`;
  }
  if (kind !== language) return undefined;
  const [use] = await draft.stored.run(LANGUAGE_USE, { langCode: key });
  return use && `${quoted(use.uid)} is written in it`;
}
