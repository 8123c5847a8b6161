import { weekday } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { applicantDocument, applicantType } from '../kinds/documents.js';
import { device, machine, machineDevice } from '../kinds/equipment.js';
import { location, zone } from '../kinds/places.js';
import { machineUser, user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { mergeRow } from '../model/merge.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import { preciseCoordinates, readableTimeZone, timesInOrder, validDaySequence } from './centres.js';
import { notDeactivatedInUse, referencesExist, withinLengths } from './fields.js';
import { levelsDescend, namesDiffer, noActiveChildrenLeft } from './hierarchies.js';
import { updateKioskCounts } from './kiosks.js';
import {
  centreWithinZone,
  deactivateOldMappings,
  membersMayServe,
  movedCentreStaysInMemberZones,
  movedZoneKeepsCentresInMemberZones,
} from './members.js';
import type { Rule, SideEffect } from './rule.js';

const FOR_ALL = [withinLengths, referencesExist, notDeactivatedInUse];
const FOR_HIERARCHIES = [levelsDescend, namesDiffer, noActiveChildrenLeft];

const RULES = new Map<Kind, Rule[]>([
  [location, FOR_HIERARCHIES],
  [zone, [...FOR_HIERARCHIES, movedZoneKeepsCentresInMemberZones]],
  [centre, [preciseCoordinates, timesInOrder, readableTimeZone, movedCentreStaysInMemberZones]],
  [weekday, [validDaySequence]],
  [machine, [centreWithinZone]],
  [device, [centreWithinZone]],
  [user, [centreWithinZone]],
  [machineDevice, [membersMayServe]],
  [machineUser, [membersMayServe]],
]);

/** MOSIP has no table of applicant types, so a type is created when a document is first mapped to it. */
const createApplicantType: SideEffect = async ({ after: { values } }, draft) => {
  if (await draft.find(applicantType, values.appTypeCode)) return;
  draft.put(
    applicantType,
    mergeRow(applicantType, undefined, { code: values.appTypeCode, isActive: true }, draft),
  );
};

const SIDE_EFFECTS = new Map<Kind, SideEffect[]>([
  [machine, [deactivateOldMappings, updateKioskCounts]],
  [device, [deactivateOldMappings]],
  [user, [deactivateOldMappings]],
  [applicantDocument, [createApplicantType]],
]);

export const sideEffectsOf = (kind: Kind) => SIDE_EFFECTS.get(kind) ?? [];

export async function* validate(change: RecordChange, draft: Draft) {
  for (const rule of [...FOR_ALL, ...(RULES.get(change.kind) ?? [])]) yield* rule(change, draft);
}
