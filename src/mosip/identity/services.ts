import type { Access } from '../../access/index.js';
import type { Directory } from '../../framework/index.js';
import type { Vault } from '../../platform/index.js';
import type { ReferenceData } from '../masterdata/index.js';
import type { CredentialVerifier, OwnKeys } from '../partners/index.js';
import type { Matcher } from './biometrics/matcher.js';
import type { MessageSender } from './otp/message-sender.js';
import type { Roster } from './people/roster.js';
import type { IdentitySchema } from './people/schema.js';
import type { IdentitySettings } from './settings.js';

/** The dependencies of this module's routes. */
export interface Services extends Pick<Access, 'audit' | 'callers' | 'rateLimiter'> {
  vault: Vault;
  settings: IdentitySettings;
  schema: IdentitySchema;
  roster: Roster;
  framework: Directory;
  masterData: ReferenceData;
  verifier: CredentialVerifier;
  ownKeys: OwnKeys;
  messageSender: MessageSender;
  matcher: Matcher | undefined;
}
