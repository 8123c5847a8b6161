import { ApiError, quoted, unique } from '../platform/index.js';

/** What each role may do. Every module brings its own. */
export type Grants = Readonly<Record<string, readonly string[]>>;

export const ADMIN = 'ADMIN';

const ACCESS_GRANTS: Grants = {
  [ADMIN]: ['users:manage', 'audit:read'],
  MONITOR: ['metrics:read'],
};

/** The roles of all modules together. An administrator may do what any role may. */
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

  /** Those of `names` that are roles here. */
  known(names: readonly unknown[]): string[] {
    return [...this.#permissions.keys()].filter((role) => names.includes(role)).sort();
  }

  /** Role names from a request, in any letter case. */
  read(names: readonly string[]): string[] {
    const written = names.map((name) => name.trim().toUpperCase());
    const unknown = written.find((name) => !this.#permissions.has(name));
    if (unknown === undefined) return this.known(written);
    const roles = [...this.#permissions.keys()].sort().join(', ');
    throw new ApiError('INVALID_REQUEST', `roles may hold ${roles}, but not ${quoted(unknown)}.`);
  }

  permissionsOf(roles: readonly string[]): string[] {
    return unique(roles.flatMap((role) => this.#permissions.get(role) ?? [])).sort();
  }

  granting(permission: string): string[] {
    return [...this.#permissions].flatMap(([role, permissions]) =>
      permissions.includes(permission) ? role : [],
    );
  }

  /** Whether holders of `held` may do all that `role` allows. */
  covers(held: readonly string[], role: string): boolean {
    const permissions = this.permissionsOf(held);
    return this.permissionsOf([role]).every((permission) => permissions.includes(permission));
  }
}
