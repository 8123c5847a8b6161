import { linksTo } from '../kinds/all.js';
import { centre } from '../kinds/centres.js';
import { device, machine } from '../kinds/equipment.js';
import { zone } from '../kinds/places.js';
import { user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { nounAndKey } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { activeOnly, type MasterRecord, type Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { liesWithin, selfAndDescendants } from './hierarchies.js';
import { type Finding, type Rule, type SideEffect, touches } from './rule.js';

// A centre's members are its machines, devices and users. Each serves one centre, which must lie in the member's zone
// or below it. A three-way mapping joins a centre, a machine, and a device or user.

export interface Member {
  kind: Kind;
  codes: { centreInUse: string; servesOtherCentre: string; centreOutsideZone: string; notMapped: string };
}

export const MEMBERS = {
  machine: {
    kind: machine,
    codes: { centreInUse: '351', servesOtherCentre: '419', centreOutsideZone: '416', notMapped: '435' },
  },
  device: {
    kind: device,
    codes: { centreInUse: '350', servesOtherCentre: '419', centreOutsideZone: '416', notMapped: '435' },
  },
  user: {
    kind: user,
    codes: { centreInUse: '352', servesOtherCentre: '432', centreOutsideZone: '431', notMapped: '423' },
  },
} satisfies Record<string, Member>;

export const memberOf = (kind: Kind): Member | undefined =>
  Object.values(MEMBERS).find((each) => each.kind === kind);

/** Returns the active three-way mappings that include a member. */
async function mappingsOf(draft: Draft, member: Kind, key: string) {
  const found = [];
  for (const { from: kind, field } of linksTo(member)) {
    for (const record of activeOnly(await draft.findBy(kind, field, key)))
      found.push({ kind, record, centreId: record.values[kind.zonedBy ?? ''] });
  }
  return found;
}

export async function* servesNoOtherCentre(
  draft: Draft,
  { kind, codes }: Member,
  record: MasterRecord,
  centreId: Value | undefined,
) {
  const mapped = (await mappingsOf(draft, kind, record.key)).map((mapping) => mapping.centreId);
  const other = [record.values.regCenterId, ...mapped].find((each) => each && each !== centreId);
  if (!other) return;
  const message = `the ${nounAndKey(kind, record.key)} serves the ${nounAndKey(centre, other)}. Unmap it there first.`;
  yield { field: 'regCenterId', code: codes.servesOtherCentre, message } satisfies Finding;
}

async function* centreInZoneOf(
  draft: Draft,
  { kind, codes }: Member,
  record: MasterRecord,
  centreId: Value | undefined,
) {
  const served = await draft.find(centre, centreId);
  if (!served || (await liesWithin(draft, zone, served.values.zoneCode, record.values.zoneCode))) return;
  const message = `the ${nounAndKey(centre, centreId)} must lie in the zone of the ${nounAndKey(kind, record.key)}, or below it.`;
  yield {
    field: 'zoneCode',
    code: codes.centreOutsideZone,
    message,
    severity: 'errorUnlessImported',
  } satisfies Finding;
}

export const centreWithinZone: Rule = async function* (change, draft) {
  const member = memberOf(change.kind);
  if (!member || !touches(change, 'zoneCode', 'regCenterId')) return;
  const { key, values } = change.after;
  const [mapping] = change.before && !values.regCenterId ? await mappingsOf(draft, member.kind, key) : [];
  yield* centreInZoneOf(draft, member, change.after, values.regCenterId ?? mapping?.centreId);
};

async function* centreInMemberZones(draft: Draft, centreId: string) {
  for (const member of Object.values(MEMBERS)) {
    for (const record of await draft.findBy(member.kind, 'regCenterId', centreId))
      yield* centreInZoneOf(draft, member, record, centreId);
  }
  for (const { from: kind, field } of linksTo(centre).filter(({ from }) => from.isMapping)) {
    for (const mapping of activeOnly(await draft.findBy(kind, field, centreId)))
      for await (const [member, record] of membersIn(draft, kind, mapping))
        yield* centreInZoneOf(draft, member, record, centreId);
  }
}

async function* membersIn(draft: Draft, kind: Kind, mapping: MasterRecord) {
  for (const { to, field } of linksOf(kind)) {
    const member = memberOf(to);
    const record = await draft.find(to, mapping.values[field]);
    if (member && record) yield [member, record] as const;
  }
}

export const movedCentreStaysInMemberZones: Rule = async function* (change, draft) {
  if (change.before && touches(change, 'zoneCode')) yield* centreInMemberZones(draft, change.after.key);
};

export const movedZoneKeepsCentresInMemberZones: Rule = async function* (change, draft) {
  if (!change.before || !touches(change, 'parentZoneCode')) return;
  for await (const { key } of selfAndDescendants(draft, zone, change.after))
    for (const inside of await draft.findBy(centre, 'zoneCode', key))
      yield* centreInMemberZones(draft, inside.key);
};

/** When a three-way mapping becomes active, each of its members must be allowed to serve its centre. */
export const membersMayServe: Rule = async function* ({ kind, before, after }, draft) {
  if (!after.isActive || before?.isActive) return;
  const centreId = after.values[kind.zonedBy ?? ''];
  for await (const [member, record] of membersIn(draft, kind, after)) {
    yield* servesNoOtherCentre(draft, member, record, centreId);
    yield* centreInZoneOf(draft, member, record, centreId);
  }
};

export const deactivateOldMappings: SideEffect = async (change, draft) => {
  if (!change.before || !touches(change, 'regCenterId')) return;
  for (const { kind, record, centreId } of await mappingsOf(draft, change.kind, change.after.key))
    if (centreId !== change.after.values.regCenterId) draft.put(kind, { ...record, isActive: false });
};
