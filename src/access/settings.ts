import type { PlatformSettings, SettingsReader } from '../platform/index.js';

export interface OidcSettings {
  issuer: string;
  audience: string;
  rolesClaim: string;
  nameClaim: string;
  /** The public client that the console signs in as. */
  console: { clientId: string; scope: string } | undefined;
}

export interface AuthSettings {
  mode: 'local' | 'oidc' | 'gateway';
  /** Defined only when `mode` is `oidc`. */
  oidc: OidcSettings | undefined;
  /** Whether a request's `userId` names its author even when the gateway's header names one too. */
  prefersUserId: boolean;
  publicReads: boolean;
  publicMetrics: boolean;
  adminPassword: string | undefined;
  tokenSeconds: number;
  sessionSeconds: number;
  lockoutAttempts: number;
  lockoutSeconds: number;
  failuresPerMinute: number;
}

export type AccessSettings = { auth: AuthSettings } & Pick<PlatformSettings, 'allowedOrigins'>;

const DAY = 86_400;

export function authSettingsOf(read: SettingsReader): AuthSettings {
  const mode = read.choice('CADRE_AUTH', ['local', 'oidc', 'gateway']) ?? 'local';
  return {
    mode,
    oidc: mode === 'oidc' ? oidcOf(read) : undefined,
    prefersUserId: read.choice('CADRE_GATEWAY_AUTHOR', ['header', 'userid']) === 'userid',
    publicReads: read.flag('CADRE_PUBLIC_READS') ?? true,
    publicMetrics: read.flag('CADRE_PUBLIC_METRICS') ?? false,
    adminPassword: read.secret('CADRE_ADMIN_PASSWORD'),
    tokenSeconds: read.integer('CADRE_TOKEN_SECONDS', 1, DAY) ?? 900,
    sessionSeconds: read.integer('CADRE_SESSION_SECONDS', 1, 30 * DAY) ?? DAY / 2,
    lockoutAttempts: read.integer('CADRE_LOCKOUT_ATTEMPTS', 1, 1000) ?? 5,
    lockoutSeconds: read.integer('CADRE_LOCKOUT_SECONDS', 1, DAY) ?? 900,
    failuresPerMinute: read.integer('CADRE_LOGIN_FAILURES_PER_MINUTE', 1, 100_000) ?? 60,
  };
}

function oidcOf(read: SettingsReader): OidcSettings {
  for (const name of ['CADRE_OIDC_ISSUER', 'CADRE_OIDC_AUDIENCE']) read.require(name, 'with CADRE_AUTH=oidc');
  const clientId = read.text('CADRE_OIDC_CLIENT_ID');
  const scope = read.text('CADRE_OIDC_SCOPE') ?? 'openid profile';
  return {
    console: clientId === undefined ? undefined : { clientId, scope },
    issuer: read.url('CADRE_OIDC_ISSUER', ['https', 'http']) ?? '',
    audience: read.text('CADRE_OIDC_AUDIENCE') ?? '',
    rolesClaim: read.text('CADRE_OIDC_ROLES_CLAIM') ?? 'realm_access.roles',
    nameClaim: read.text('CADRE_OIDC_NAME_CLAIM') ?? 'preferred_username',
  };
}
