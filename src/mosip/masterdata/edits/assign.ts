import { centre } from '../kinds/centres.js';
import { missing, named, refusal } from '../model/errors.js';
import type { MasterRecord } from '../model/record.js';
import { type Member, servesNoOther } from '../rules/members.js';
import { type Edit, refuseAny, save } from './save.js';

// The mapping of a machine, device or user to a centre is that record's `regCenterId`.

export async function assign(edit: Edit, member: Member, id: string, centreId: string): Promise<void> {
  const record = await bothInReach(edit, member, id, centreId);
  if (record.values.regCenterId === centreId)
    throw refusal('426', `The ${named(member.kind, id)} serves the ${named(centre, centreId)} already.`);
  await refuseAny(servesNoOther(edit.draft, member, record, centreId));
  await save(edit.draft, member.kind, { id: record.key, regCenterId: centreId });
}

export async function unassign(edit: Edit, member: Member, id: string, centreId: string): Promise<void> {
  const record = await bothInReach(edit, member, id, centreId);
  if (record.values.regCenterId !== centreId)
    throw refusal(
      member.codes.notMapped,
      `The ${named(member.kind, id)} does not serve the ${named(centre, centreId)}.`,
    );
  await save(edit.draft, member.kind, { id: record.key, regCenterId: null });
}

/** Gives the member's record. */
export async function bothInReach(
  edit: Edit,
  { kind }: Member,
  id: string,
  centreId: string,
): Promise<MasterRecord> {
  const inReach = async (of: typeof kind, key: string) => {
    const record = await edit.draft.find(of, key);
    if (!record && of.decommissions && (await edit.draft.get(of, key)))
      throw refusal('418', `The ${named(of, key)} has been decommissioned.`);
    if (!record) throw missing(of, key);
    await edit.reach.require(of, record);
    return record;
  };
  await inReach(centre, centreId);
  return inReach(kind, id);
}
