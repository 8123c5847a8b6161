import { centre } from '../kinds/centres.js';
import { masterDataError, notFound, nounAndKey } from '../model/errors.js';
import type { MasterRecord } from '../model/record.js';
import { type Member, servesNoOtherCentre } from '../rules/members.js';
import { assertNoErrors, type EditContext, save } from './save.js';

// The mapping of a machine, device or user to a centre is that record's `regCenterId`.

export async function assign(edit: EditContext, member: Member, id: string, centreId: string): Promise<void> {
  const record = await memberAndCentreInScope(edit, member, id, centreId);
  if (record.values.regCenterId === centreId)
    throw masterDataError(
      '426',
      `The ${nounAndKey(member.kind, id)} already serves the ${nounAndKey(centre, centreId)}.`,
    );
  await assertNoErrors(servesNoOtherCentre(edit.draft, member, record, centreId));
  await save(edit.draft, member.kind, { id: record.key, regCenterId: centreId });
}

export async function unassign(
  edit: EditContext,
  member: Member,
  id: string,
  centreId: string,
): Promise<void> {
  const record = await memberAndCentreInScope(edit, member, id, centreId);
  if (record.values.regCenterId !== centreId)
    throw masterDataError(
      member.codes.notMapped,
      `The ${nounAndKey(member.kind, id)} does not serve the ${nounAndKey(centre, centreId)}.`,
    );
  await save(edit.draft, member.kind, { id: record.key, regCenterId: null });
}

/** Returns the member's record, after checking that it and the centre exist and are in the caller's zones. */
export async function memberAndCentreInScope(
  edit: EditContext,
  { kind }: Member,
  id: string,
  centreId: string,
): Promise<MasterRecord> {
  const findInScope = async (wanted: typeof kind, key: string) => {
    const record = await edit.draft.find(wanted, key);
    if (!record && wanted.decommissions && (await edit.draft.get(wanted, key)))
      throw masterDataError('418', `The ${nounAndKey(wanted, key)} has been decommissioned.`);
    if (!record) throw notFound(wanted, key);
    await edit.scope.assertContains(wanted, record);
    return record;
  };
  await findInScope(centre, centreId);
  return findInScope(kind, id);
}
