import type { Route } from '../../protocol/index.js';
import { INVALID, masterDataError } from '../model/errors.js';

/**
 * MOSIP's releases have renumbered errors since its requirements were written. For the routes that a pattern matches,
 * this gives today's code by the earlier one. The first entry that fits counts.
 */
const NEWER_CODES: [endpoints: RegExp, codes: Partial<Record<string, string>>][] = [
  [/\/filtervalues$/, { 310: '317', 311: INVALID, 312: '324' }],
  [/\/search$/, { 310: '317', 312: '318', 315: '318' }],
  [
    /^GET .*\/(bl(a|o)cklistedwords|documentcategories|documenttypes)\/\{langCode\}$/,
    { '008': '023', '014': '023', 118: '023' },
  ],
  [/^GET .*\/mappedmachines\//, { '042': '030' }],
  [/^GET .*\/exceptionalholidays\//, { '042': '802' }],
  [/^GET .*\/templatetypes\//, { 398: '249' }],
  [/^GET .*\/users\/\{id\}\/\{time\}$/, { 'KER-USR-007': 'KER-USR-003', '033': 'KER-USR-002' }],
  [/^(GET|DELETE) .*registrationcenter(s|holidays)/, { '042': '215', '043': '033' }],
  [/^POST .*\/registrationcentertypes$/, { 994: '101' }],
  [/^POST .*\/devicetypes$/, { 994: '053' }],
  [/^(POST|PUT) .*\/devicespecifications$/, { 996: '054', '003': '714' }],
  [/^(POST|PUT) .*\/machinespecifications$/, { '063': '722' }],
  [/^(POST|PUT) .*\/devices$/, { 392: '439' }],
  [/^(POST|PUT) .*\/machines$/, { 392: '255' }],
  [/^(POST|PUT) .*\/zoneuser$/, { 392: 'KER-USR-014' }],
  [/^POST .*\/locations$/, { 389: '243' }],
  [/^PUT .*\/locations$/, { 389: '027' }],
  [/^(POST|PUT) /, { 382: INVALID }],
];

export function withNewerCodes<Context>(route: Route<Context>): Route<Context> {
  const tables = NEWER_CODES.flatMap(([endpoints, codes]) => (endpoints.test(route.endpoint) ? [codes] : []));
  return {
    ...route,
    firstError({ errorCode, message }, { request }) {
      if (message.startsWith('pagination.')) return masterDataError('313', message);
      if (/^(latitude|longitude): must be degrees/.test(message)) return masterDataError('307', message);
      // Each of the two kinds of request has a code of its own for a filter without a type.
      const { filters } = (request ?? {}) as { filters?: unknown };
      if (Array.isArray(filters) && filters.some((filter: { type?: unknown } | null) => filter?.type === ''))
        return masterDataError(route.endpoint.endsWith('/search') ? '312' : '322', 'type: is required.');
      const newer = tables.map((codes) => codes[errorCode.replace('KER-MSD-', '')]).find(Boolean);
      return newer === undefined ? undefined : masterDataError(newer, message);
    },
  };
}
