import { weekday } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { applicantDocument, applicantType } from '../kinds/documents.js';
import { device, machine, machineDevice } from '../kinds/equipment.js';
import { location, zone } from '../kinds/places.js';
import { machineUser, user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { merged } from '../model/merge.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import { preciseCoordinates, readableTimeZone, timesInOrder, weekdayInWeek } from './centres.js';
import { referencesExist, withinLengths } from './fields.js';
import { levelsDescend, namesDiffer, noActiveChildrenLeft } from './hierarchies.js';
import {
  centreStaysCovered,
  centresStayCovered,
  centreWithinZone,
  countKiosk,
  leaveMappings,
  membersMayServe,
} from './members.js';
import type { Consequence, Rule } from './rule.js';

const FOR_ALL = [withinLengths, referencesExist];
const FOR_HIERARCHIES = [levelsDescend, namesDiffer, noActiveChildrenLeft];

const RULES = new Map<Kind, Rule[]>([
  [location, FOR_HIERARCHIES],
  [zone, [...FOR_HIERARCHIES, centresStayCovered]],
  [centre, [preciseCoordinates, timesInOrder, readableTimeZone, centreStaysCovered]],
  [weekday, [weekdayInWeek]],
  [machine, [centreWithinZone]],
  [device, [centreWithinZone]],
  [user, [centreWithinZone]],
  [machineDevice, [membersMayServe]],
  [machineUser, [membersMayServe]],
]);

/** MOSIP has no list of applicant types: one exists once a document is asked of it. */
const implyApplicantType: Consequence = async ({ after: { values } }, draft) => {
  if (await draft.find(applicantType, values.appTypeCode)) return;
  draft.put(
    applicantType,
    merged(applicantType, undefined, { code: values.appTypeCode, isActive: true }, draft),
  );
};

const CONSEQUENCES = new Map<Kind, Consequence[]>([
  [machine, [leaveMappings, countKiosk]],
  [device, [leaveMappings]],
  [user, [leaveMappings]],
  [applicantDocument, [implyApplicantType]],
]);

export const consequencesOf = (kind: Kind) => CONSEQUENCES.get(kind) ?? [];

export async function* findingsOn(change: RecordChange, draft: Draft) {
  for (const rule of [...FOR_ALL, ...(RULES.get(change.kind) ?? [])]) yield* rule(change, draft);
}
