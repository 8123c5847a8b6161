// Cadre accepts more than MOSIP does, and took its error codes from MOSIP's requirements. When it refuses a request, it
// first gives the error that MOSIP's current release would.
import { type ErrorItem, MosipError, type Route } from '../protocol/index.js';
import { TOKEN_TYPES } from './policies/policy-file.js';

type Fields = Partial<Record<string, unknown>>;
type Rule = (error: ErrorItem, request: Fields) => MosipError | undefined;

const renumbered =
  (from: string, to: string, about = /./): Rule =>
  ({ errorCode, message }) =>
    errorCode === from && about.test(message) ? new MosipError(to, message) : undefined;

const knownTokenType: Rule = ({ errorCode }, { policies }) => {
  const type = (policies as Fields | undefined)?.authTokenType;
  const isAboutFile = ['PMS_POL_005', 'PMS_POL_006', 'PMS_POL_022'].includes(errorCode);
  return isAboutFile && !TOKEN_TYPES.includes(String(type))
    ? new MosipError('PMS_PV_005', `authTokenType: should be one of ${TOKEN_TYPES.join(', ')}.`)
    : undefined;
};

const idWithoutSpace: Rule = (_, { partnerId }) =>
  /\S\s+\S/.test(typeof partnerId === 'string' ? partnerId : '')
    ? new MosipError('PMS_PRT_066', 'partnerId: must not contain a space.')
    : undefined;

const RULES: [endpoints: RegExp, rules: Rule[]][] = [
  [
    /^(POST .*\/policies|PUT .*\/policies\/\{\w+\})$/,
    [
      renumbered('PMS_COR_002', 'PMS_POL_023', /^policyType/),
      renumbered('PMS_POL_004', 'PMS_POL_009'),
      renumbered('PMS_POL_051', 'PMS_PV_006', /required property/),
      renumbered('PMS_POL_051', 'PMS_PV_005'),
      knownTokenType,
    ],
  ],
  [/^POST .*\/partners$/, [idWithoutSpace]],
  [/\/certificate\/ca\/upload$/, [renumbered('PMS_COR_002', 'KER-CRY-003', /^certificateData/)]],
  [/\/certificate\/upload$/, [renumbered('PMS_COR_002', 'KER-KMS-013', /^certificateData/)]],
  [/\/certificate\/.*upload$/, [renumbered('PMS_COR_002', 'KER-PCM-011', /^partnerDomain/)]],
  [
    /^GET .*\/partners\/\{\w+\}\/apikey\/\{\w+\}$/,
    [renumbered('PMS_PRT_005', 'PMS_PMP_009'), renumbered('PMS_PMP_007', 'PMS_PMP_009')],
  ],
  [
    /^PUT .*\/misps$/,
    [
      (_, { licenseKeyStatus: status }) =>
        typeof status === 'string' && !/^(de-)?active$/i.test(status)
          ? new MosipError('PMS_MSP_407', 'licenseKeyStatus: should be Active or De-Active.')
          : undefined,
    ],
  ],
];

export function withFirstErrors<Context>(route: Route<Context>): Route<Context> {
  const rules = RULES.flatMap(([endpoints, own]) => (endpoints.test(route.endpoint) ? own : []));
  return {
    ...route,
    firstError: (error, body) => rules.map((rule) => rule(error, body.request ?? {})).find(Boolean),
  };
}
