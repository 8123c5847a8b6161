interface Route {
  /** In lower case. */
  method: string;
  /** A template, such as `/items/{code}`. */
  path: string;
}

const PARAMETER = /\{([^}]+)\}/g;

/** Finds the route of a request. openapi-backend's router is not used, because it compiles every path for each request. */
export class Routes<Each extends Route> {
  readonly #literal = new Map<string, Each>();
  readonly #templates = new Map<string, { route: Each; pattern: RegExp; names: string[] }>();

  constructor(routes: readonly Each[]) {
    const literalLength = ({ path }: Route) => path.replace(PARAMETER, '').length;
    // Where several templates match a path, the one with the most literal text wins.
    for (const route of routes.toSorted((a, b) => literalLength(b) - literalLength(a))) {
      const names = Array.from(route.path.matchAll(PARAMETER), ([, name = '']) => name);
      if (names.length === 0) this.#literal.set(keyOf(route), route);
      else this.#templates.set(keyOf(route), { route, pattern: patternOf(route.path), names });
    }
  }

  match(method: string, sentPath: string): Each | undefined {
    const path = withoutTrailingSlashes(sentPath);
    const literal = this.#literal.get(keyOf({ method, path }));
    if (literal) return literal;
    for (const { route, pattern } of this.#templates.values())
      if (route.method === method && pattern.test(path)) return route;
    return undefined;
  }

  /** Returns the decoded path parameters. Throws a URIError if one has an invalid escape. */
  parametersOf(route: Route, path: string): Record<string, string> {
    const template = this.#templates.get(keyOf(route));
    if (!template) return {};
    const [, ...values] = template.pattern.exec(withoutTrailingSlashes(path)) ?? [];
    return Object.fromEntries(
      template.names.map((name, index) => [name, decodeURIComponent(values[index] ?? '')]),
    );
  }
}

function keyOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

function patternOf(template: string): RegExp {
  return new RegExp(`^${template.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replace(PARAMETER, '([^/]+)')}$`);
}

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end -= 1;
  return path.slice(0, end);
}
