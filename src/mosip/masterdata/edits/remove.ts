import { pluralise, firstFew, quoted, statement } from '../../../platform/index.js';
import { linksTo } from '../kinds/all.js';
import { centre } from '../kinds/centres.js';
import { language } from '../kinds/lists.js';
import { location, locationLevel } from '../kinds/places.js';
import type { Kind } from '../model/declaration.js';
import { named, refusal } from '../model/errors.js';
import type { MasterRecord } from '../model/record.js';
import { memberOf } from '../rules/members.js';
import type { Draft } from '../store/draft.js';
import type { Edit } from './save.js';

const LANGUAGE_USE = statement<{ uid: string }>('mosip/masterdata/language-use');

/** Marks a record as deleted, with its own parts and its inactive mappings, unless anything else refers to it. */
export async function remove({ draft, reach }: Edit, kind: Kind, record: MasterRecord): Promise<void> {
  await reach.require(kind, record);
  const inUse = (reason: string, code = kind.codes.inUse) =>
    refusal(code, `The ${named(kind, record.key)} cannot be deleted: ${reason}.`);
  const reason = await useWithoutReference(draft, kind, record);
  if (reason) throw inUse(reason);
  for (const { from, field, isOwner } of linksTo(kind)) {
    const referring = await draft.having(from, field, record.key);
    const holding = isOwner ? [] : referring.filter(({ isActive }) => isActive || !from.isMapping);
    if (holding.length > 0) {
      const keys = firstFew(holding.map(({ key }) => quoted(key)));
      const code = kind === centre ? memberOf(from)?.codes.holdsCentre : undefined;
      throw inUse(
        `it is the ${field} of ${pluralise(holding.length, 'record')} of the kind ${from.noun} (${keys})`,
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

async function useWithoutReference(draft: Draft, kind: Kind, { key, values }: MasterRecord) {
  if (memberOf(kind) && values.regCenterId) return `it serves the ${named(centre, values.regCenterId)}`;
  if (kind === locationLevel) {
    const [place] = await draft.having(location, 'hierarchyLevel', values.hierarchyLevel);
    return place && `the ${named(location, place.key)} is on it`;
  }
  if (kind !== language) return undefined;
  const [use] = await draft.stored.run(LANGUAGE_USE, { langCode: key });
  return use && `${quoted(use.uid)} is written in it`;
}
