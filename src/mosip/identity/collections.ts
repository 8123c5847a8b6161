import type { Run, Vault } from '../../platform/index.js';
import type { Transaction } from './history/transaction.js';
import type { OtpState } from './otp/otp-state.js';
import type { Biometric, Person } from './people/person.js';

/** What authentication changes. It is written only while its person is held. */
export interface AuthState {
  ref: string;
  otp?: OtpState;
  password?: { failures: number; lockedUntil?: string };
  vidUses?: Record<string, number>;
}

export interface KycToken {
  token: string;
  ref: string;
  partnerId: string;
  clientId: string;
  transactionId: string;
  expiresAt: string;
  isUsed: boolean;
}

/** So that a late exchange is told "expired" rather than "unknown". */
const ENDED_TOKENS_KEPT_MS = 3_600_000;

export type Files = ReturnType<typeof openFiles>;

/** All that the module keeps, and all of it sealed. */
export function openFiles(vault: Vault, run?: Run) {
  const drawer = vault.collections(run);
  return {
    people: drawer<Person>('person', ({ uin }) => ({ name: uin })),
    /** VIDs, handles and user ids, such as `VID:…`, and with `ERASED:` the UINs that are never given again. */
    aliases: drawer<{ name: string; uin: string }>('person-alias', ({ name }) => ({ name })),
    biometrics: drawer<{ ref: string; records: Biometric[] }>('biometrics', ({ ref }) => ({ name: ref })),
    states: drawer<AuthState>('auth-state', ({ ref }) => ({ name: ref })),
    // The order starts with the person, so that one history is a range of the index.
    history: drawer<Transaction>('auth-transaction', ({ id, expiresAt }) => ({
      name: id,
      order: id,
      expiresAt,
    })),
    kycTokens: drawer<KycToken>('kyc-token', ({ token, expiresAt }) => ({
      name: token,
      expiresAt: new Date(Date.parse(expiresAt) + ENDED_TOKENS_KEPT_MS).toISOString(),
    })),
  };
}
