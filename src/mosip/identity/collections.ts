import type { Run, Vault } from '../../platform/index.js';
import type { Failures } from './authentication/lockout.js';
import type { AuthTransaction } from './history/transaction.js';
import type { OtpState } from './otp/otp-state.js';
import type { Biometric, Person } from './people/person.js';

/** The state that authentication changes. It is written only while the person's record is locked. */
export interface AuthState {
  ref: string;
  otp?: OtpState;
  /** By factor and partner. */
  failures?: Partial<Record<string, Failures>>;
  vidUses?: Record<string, number>;
}

/** Counts the changes to people, and lists a random id for each of the latest. */
export interface PeopleVersion {
  name: string;
  sequence: number;
  recent: string[];
}

/** A record without a sequence number comes before all others. */
export const sequenceOrder = (sequence: number | undefined) => sequence?.toString().padStart(12, '0') ?? '';

export interface KycToken {
  token: string;
  ref: string;
  partnerId: string;
  clientId: string;
  transactionId: string;
  expiresAt: string;
  isUsed: boolean;
}

/** An expired token is kept this long, so that a late exchange is told "expired" rather than "unknown". */
const EXPIRED_TOKEN_RETENTION_MS = 3_600_000;

export type Collections = ReturnType<typeof openCollections>;

/** Opens every collection that this module stores. All of them are sealed. */
export function openCollections(vault: Vault, run?: Run) {
  const collection = vault.collections(run);
  return {
    people: collection<Person>('person', ({ uin, sequence }) => ({
      name: uin,
      order: sequenceOrder(sequence),
    })),
    versions: collection<PeopleVersion>('people-version', ({ name }) => ({ name })),
    /**
     * Maps VIDs, handles and user ids (`VID:…` and so on) to a UIN. An `ERASED:…` alias keeps a UIN from being reused.
     */
    aliases: collection<{ name: string; uin: string }>('person-alias', ({ name }) => ({ name })),
    biometrics: collection<{ ref: string; records: Biometric[] }>('biometrics', ({ ref }) => ({ name: ref })),
    states: collection<AuthState>('auth-state', ({ ref }) => ({ name: ref })),
    // The sort key starts with the person's `ref`, so one person's history is a single range of the index.
    history: collection<AuthTransaction>('auth-transaction', ({ id, expiresAt }) => ({
      name: id,
      order: id,
      expiresAt,
    })),
    kycTokens: collection<KycToken>('kyc-token', ({ token, expiresAt }) => ({
      name: token,
      expiresAt: new Date(Date.parse(expiresAt) + EXPIRED_TOKEN_RETENTION_MS).toISOString(),
    })),
  };
}
