import { centre } from '../kinds/centres.js';
import { machine } from '../kinds/equipment.js';
import { activeOnly, type Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import type { SideEffect } from './rule.js';

/** Each active machine of a centre is one of its kiosks. */
export const updateKioskCounts: SideEffect = async ({ before, after }, draft) => {
  const left = before?.isActive ? before.values.regCenterId : null;
  const joined = after.isActive ? after.values.regCenterId : null;
  if (left === joined) return;
  await setKiosks(draft, left, (count) => Math.max(0, count - 1));
  await setKiosks(draft, joined, (count) => count + 1);
};

/**
 * Raises a centre's number of kiosks to its number of active machines. An import uses this instead of adding one for
 * each new machine, because the number in a sheet of centres already includes the machines in another sheet.
 */
export async function raiseKiosksToMachineCount(draft: Draft, centreId: Value | undefined): Promise<void> {
  if (!centreId) return;
  const { length } = activeOnly(await draft.findBy(machine, 'regCenterId', centreId));
  await setKiosks(draft, centreId, (count) => Math.max(count, length));
}

async function setKiosks(draft: Draft, centreId: Value | undefined, next: (count: number) => number) {
  const record = await draft.find(centre, centreId);
  if (!record) return;
  const numberOfKiosks = next(Number(record.values.numberOfKiosks));
  draft.put(centre, { ...record, values: { ...record.values, numberOfKiosks } });
}
