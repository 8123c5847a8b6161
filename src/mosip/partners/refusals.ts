import { MosipError } from '../protocol/index.js';

const CODES = {
  missing: 'COR_001',
  invalid: 'COR_002',
  exhausted: 'COR_003',
  partnerNameTaken: 'PRT_001',
  noSuchPartner: 'PRT_005',
  noSuchRequest: 'PRT_005',
  emailTaken: 'PRT_011',
  badEmail: 'PRT_012',
  idTaken: 'PRT_051',
  policyNotInGroup: 'PRT_098',
  requestPending: 'PRT_106',
  noCertificate: 'PRT_108',
  certificateUnusable: 'PRT_108',
  certificateOfAnother: 'PRT_108',
  unknownPartner: 'PMP_005',
  unknownKey: 'PMP_007',
  keyInactive: 'PMP_007',
  keyExpired: 'PMP_007',
  keyOfAnother: 'PMP_009',
  policyOfAnotherGroup: 'PMP_010',
  keyWithoutPolicy: 'PMP_014',
  partnerInactive: 'PMP_016',
  policyExpired: 'PMP_018',
  policyInactive: 'PMP_019',
  unknownLicence: 'PMP_020',
  notLinked: 'PMP_020',
  licenceExpired: 'PMP_021',
  licenceInactive: 'PMP_025',
  approvedAlready: 'PM_034',
  rejectedAlready: 'PM_035',
  badDecision: 'PM_045',
  badStatus: 'PM_058',
  policyNameTaken: 'POL_004',
  badKycAttribute: 'POL_005',
  badAuthType: 'POL_006',
  noSuchPolicy: 'POL_008',
  groupNameTaken: 'POL_014',
  noSuchGroup: 'POL_016',
  publishedAlready: 'POL_020',
  badTokenType: 'POL_022',
  badPolicyFile: 'POL_051',
  noSuchMisp: 'MSP_005',
  mispNameTaken: 'MSP_402',
  mispSuspended: 'MSP_405',
  noSuchLicence: 'MSP_406',
  licenceExists: 'MSP_416',
};

export type Reason = keyof typeof CODES;

/** MOSIP uses one error code for several causes, and `reason` tells them apart. A message must never contain a key. */
export class Refusal extends MosipError {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(`PMS_${CODES[reason]}`, message);
  }
}

export function refuse(reason: Reason, message: string): never {
  throw new Refusal(reason, message);
}
