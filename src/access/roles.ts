import { ApiError, quoted, unique } from '../platform/index.js';

/** The permissions of each role. Every module declares its own grants. */
export type Grants = Readonly<Record<string, readonly string[]>>;

export const ADMIN = 'ADMIN';

const ACCESS_GRANTS: Grants = {
  [ADMIN]: ['users:manage', 'audit:read'],
  MONITOR: ['metrics:read'],
};

/** The roles of all modules, merged. ADMIN has the permissions of every role. */
export class Roles {
  readonly #permissions = new Map<string, string[]>();

  constructor(modules: readonly Grants[]) {
    for (const [role, permissions] of [ACCESS_GRANTS, ...modules].flatMap((grants) =>
      Object.entries(grants),
    )) {
      for (const holder of [role, ADMIN]) {
        this.#permissions.set(holder, unique([...(this.#permissions.get(holder) ?? []), ...permissions]));
      }
    }
  }

  /** Returns those of `names` that are known roles, sorted. */
  known(names: readonly unknown[]): string[] {
    return [...this.#permissions.keys()].filter((role) => names.includes(role)).sort();
  }

  /** Parses role names from a request, in any letter case, and rejects an unknown one. */
  read(names: readonly string[]): string[] {
    const normalised = names.map((name) => name.trim().toUpperCase());
    const unknown = normalised.find((name) => !this.#permissions.has(name));
    if (unknown === undefined) return this.known(normalised);
    const roles = [...this.#permissions.keys()].sort().join(', ');
    throw new ApiError('INVALID_REQUEST', `roles may contain ${roles}, but not ${quoted(unknown)}.`);
  }

  permissionsOf(roles: readonly string[]): string[] {
    return unique(roles.flatMap((role) => this.#permissions.get(role) ?? [])).sort();
  }

  granting(permission: string): string[] {
    return [...this.#permissions].flatMap(([role, permissions]) =>
      permissions.includes(permission) ? role : [],
    );
  }

  /** Whether the roles in `held` together have every permission of `role`. */
  covers(held: readonly string[], role: string): boolean {
    const permissions = this.permissionsOf(held);
    return this.permissionsOf([role]).every((permission) => permissions.includes(permission));
  }
}
