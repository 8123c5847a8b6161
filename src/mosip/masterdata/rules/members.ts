import { linksTo } from '../kinds/all.js';
import { centre } from '../kinds/centres.js';
import { device, machine } from '../kinds/equipment.js';
import { zone } from '../kinds/places.js';
import { user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { named } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { activeOnly, type MasterRecord, type Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { liesWithin, selfAndBelow } from './hierarchies.js';
import { type Consequence, type Finding, type Rule, touches } from './rule.js';

// A centre's members are its machines, devices and users. Each serves one centre, which lies in the member's zone.

export interface Member {
  kind: Kind;
  codes: { holdsCentre: string; elsewhere: string; otherZone: string; notMapped: string };
}

export const MEMBERS = {
  machine: {
    kind: machine,
    codes: { holdsCentre: '351', elsewhere: '419', otherZone: '416', notMapped: '435' },
  },
  device: {
    kind: device,
    codes: { holdsCentre: '350', elsewhere: '419', otherZone: '416', notMapped: '435' },
  },
  user: { kind: user, codes: { holdsCentre: '352', elsewhere: '432', otherZone: '431', notMapped: '423' } },
} satisfies Record<string, Member>;

export const memberOf = (kind: Kind): Member | undefined =>
  Object.values(MEMBERS).find((each) => each.kind === kind);

/** The active mappings of three that name a member. */
async function mappingsOf(draft: Draft, member: Kind, key: string) {
  const found = [];
  for (const { from: kind, field } of linksTo(member)) {
    for (const record of activeOnly(await draft.having(kind, field, key)))
      found.push({ kind, record, centreId: record.values[kind.zonedBy ?? ''] });
  }
  return found;
}

export async function* servesNoOther(
  draft: Draft,
  { kind, codes }: Member,
  record: MasterRecord,
  centreId: Value | undefined,
) {
  const mapped = (await mappingsOf(draft, kind, record.key)).map((mapping) => mapping.centreId);
  const other = [record.values.regCenterId, ...mapped].find((each) => each && each !== centreId);
  if (!other) return;
  const sentence = `the ${named(kind, record.key)} serves the ${named(centre, other)}. Unmap it there first.`;
  yield { field: 'regCenterId', code: codes.elsewhere, sentence } satisfies Finding;
}

async function* coversCentre(
  draft: Draft,
  { kind, codes }: Member,
  record: MasterRecord,
  centreId: Value | undefined,
) {
  const served = await draft.find(centre, centreId);
  if (!served || (await liesWithin(draft, zone, served.values.zoneCode, record.values.zoneCode))) return;
  const sentence = `the ${named(centre, centreId)} must lie in the zone of the ${named(kind, record.key)}, or below it.`;
  yield { field: 'zoneCode', code: codes.otherZone, sentence, weight: 'oddity' } satisfies Finding;
}

export const centreWithinZone: Rule = async function* (change, draft) {
  const member = memberOf(change.kind);
  if (!member || !touches(change, 'zoneCode', 'regCenterId')) return;
  const { key, values } = change.after;
  const [mapping] = change.before && !values.regCenterId ? await mappingsOf(draft, member.kind, key) : [];
  yield* coversCentre(draft, member, change.after, values.regCenterId ?? mapping?.centreId);
};

async function* membersCover(draft: Draft, centreId: string) {
  for (const member of Object.values(MEMBERS)) {
    for (const record of await draft.having(member.kind, 'regCenterId', centreId))
      yield* coversCentre(draft, member, record, centreId);
  }
  for (const { from: kind, field } of linksTo(centre).filter(({ from }) => from.isMapping)) {
    for (const mapping of activeOnly(await draft.having(kind, field, centreId)))
      for await (const [member, record] of membersIn(draft, kind, mapping))
        yield* coversCentre(draft, member, record, centreId);
  }
}

async function* membersIn(draft: Draft, kind: Kind, mapping: MasterRecord) {
  for (const { to, field } of linksOf(kind)) {
    const [member, record] = [memberOf(to), await draft.find(to, mapping.values[field])];
    if (member && record) yield [member, record] as const;
  }
}

export const centreStaysCovered: Rule = async function* (change, draft) {
  if (change.before && touches(change, 'zoneCode')) yield* membersCover(draft, change.after.key);
};

export const centresStayCovered: Rule = async function* (change, draft) {
  if (!change.before || !touches(change, 'parentZoneCode')) return;
  for await (const { key } of selfAndBelow(draft, zone, change.after))
    for (const inside of await draft.having(centre, 'zoneCode', key)) yield* membersCover(draft, inside.key);
};

/** For a mapping of three. */
export const membersMayServe: Rule = async function* ({ kind, before, after }, draft) {
  if (!after.isActive || before?.isActive) return;
  const centreId = after.values[kind.zonedBy ?? ''];
  for await (const [member, record] of membersIn(draft, kind, after)) {
    yield* servesNoOther(draft, member, record, centreId);
    yield* coversCentre(draft, member, record, centreId);
  }
};

export const leaveMappings: Consequence = async (change, draft) => {
  if (!change.before || !touches(change, 'regCenterId')) return;
  for (const { kind, record, centreId } of await mappingsOf(draft, change.kind, change.after.key))
    if (centreId !== change.after.values.regCenterId) draft.put(kind, { ...record, isActive: false });
};

/** Each active machine of a centre is one of its kiosks. */
export const countKiosk: Consequence = async ({ before, after }, draft) => {
  const [left, joined] = [before, after].map((record) =>
    record?.isActive ? record.values.regCenterId : null,
  );
  if (left === joined) return;
  await setKiosks(draft, left, (count) => Math.max(0, count - 1));
  await setKiosks(draft, joined, (count) => count + 1);
};

/** A sheet of centres states their kiosks, and the machines that another sheet brings are those same kiosks. */
export async function raiseKiosks(draft: Draft, centreId: Value | undefined): Promise<void> {
  if (!centreId) return;
  const { length } = activeOnly(await draft.having(machine, 'regCenterId', centreId));
  await setKiosks(draft, centreId, (count) => Math.max(count, length));
}

async function setKiosks(draft: Draft, centreId: Value | undefined, next: (count: number) => number) {
  const record = await draft.find(centre, centreId);
  if (!record) return;
  const numberOfKiosks = next(Number(record.values.numberOfKiosks));
  draft.put(centre, { ...record, values: { ...record.values, numberOfKiosks } });
}
