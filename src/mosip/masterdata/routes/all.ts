import { type Route, withOptionalPaging } from '../../protocol/index.js';
import { IMPORT_ROUTE } from '../import/route.js';
import { KINDS } from '../kinds/all.js';
import type { Store } from '../store/store.js';
import { APPLICANT_TYPE_ROUTE } from './applicant-type.js';
import { CALENDAR_ROUTES } from './calendar.js';
import { CENTRE_WRITES } from './centre-writes.js';
import { CENTRE_ROUTES } from './centres.js';
import { tagOf } from './declare.js';
import { DOCUMENT_ROUTES } from './documents.js';
import { DYNAMIC_FIELD_ROUTES } from './dynamic-fields.js';
import { HISTORY_ROUTES, historyRoute } from './history.js';
import { KINDS_ROUTE } from './kinds.js';
import { LIST_ROUTES } from './lists.js';
import { lookUpRoutes } from './look-ups.js';
import { MEMBER_ROUTES } from './members.js';
import { withNewerCodes } from './newer-codes.js';
import { OPENING_HOURS_ROUTE } from './opening-hours.js';
import { PLACE_ROUTES } from './places.js';
import { searchRoutes } from './searches.js';
import { USER_ROUTES } from './users.js';
import { writeRoutes } from './writes.js';
import { ZONE_ROUTES } from './zones.js';

const STANDARD_ROUTES = KINDS.flatMap((kind) => [
  ...kind.paths.flatMap((path) => [
    ...writeRoutes(kind, path),
    ...searchRoutes(kind, path),
    historyRoute(kind, path),
  ]),
  ...lookUpRoutes(kind),
]);

/** A custom route replaces a kind's standard route that has the same method and path. */
const CUSTOM_ROUTES = [
  KINDS_ROUTE,
  IMPORT_ROUTE,
  ...PLACE_ROUTES,
  ...ZONE_ROUTES,
  ...CENTRE_ROUTES,
  ...CENTRE_WRITES,
  OPENING_HOURS_ROUTE,
  ...CALENDAR_ROUTES,
  ...MEMBER_ROUTES,
  ...USER_ROUTES,
  ...HISTORY_ROUTES,
  ...DOCUMENT_ROUTES,
  APPLICANT_TYPE_ROUTE,
  ...LIST_ROUTES,
  ...DYNAMIC_FIELD_ROUTES,
];

const TAGS = KINDS.map(tagOf);

export const ROUTES: Route<Store>[] = [
  ...new Map([...STANDARD_ROUTES, ...CUSTOM_ROUTES].map((route) => [route.endpoint, route])).values(),
]
  .map(withOptionalPaging)
  .map(withNewerCodes)
  .sort((one, other) => TAGS.indexOf(one.tag) - TAGS.indexOf(other.tag));
