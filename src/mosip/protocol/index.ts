export { type Dialect, echoOf } from './envelope.js';
export { type ErrorItem, errorCodeOf, MosipError } from './errors.js';
export { isSameLanguage } from './languages.js';
export { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, PAGE_QUERY, withOptionalPaging } from './paging.js';
export { MosipApi } from './mosip-api.js';
export { type Route, type RouteCall, routeFactory } from './route.js';
export { nullable, oneOf, optional } from './schemas.js';
export { endOf, hasPassed, now, type Period, periodSetting } from './periods.js';
export { generateUnused, randomAlphanumerics, randomDigits, randomNumber } from './random-text.js';
