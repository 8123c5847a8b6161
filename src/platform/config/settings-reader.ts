export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads environment variables and collects every problem. No message includes the value, which may be a secret. */
export class SettingsReader {
  readonly problems: string[] = [];

  constructor(private readonly environment: Environment) {}

  text(name: string): string | undefined {
    const value = this.environment[name]?.trim();
    return value === '' ? undefined : value;
  }

  /** Returns the value untrimmed, since a secret may start or end with a space. */
  secret(name: string): string | undefined {
    return this.text(name) === undefined ? undefined : this.environment[name];
  }

  parsed<Value>(
    name: string,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) this.problems.push(`${name} must be ${expected}`);
    return value;
  }

  require(name: string, reason: string): void {
    if (this.text(name) === undefined) this.problems.push(`${name} is needed ${reason}`);
  }

  list(name: string, expected: string, parse: (text: string) => string | undefined): string[] {
    const values = this.parsed(name, `${expected}, with commas between`, (text) => {
      const items = text
        .split(',')
        .filter((item) => item.trim())
        .map((item) => parse(item.trim()));
      return items.every((item) => item !== undefined) ? items : undefined;
    });
    return values ?? [];
  }

  flag(name: string): boolean | undefined {
    const choice = this.choice(name, ['true', 'false']);
    return choice && choice === 'true';
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const expected = new Intl.ListFormat('en', { type: 'disjunction' }).format(choices);
    return this.parsed(name, expected, (text) => choices.find((choice) => choice === text.toLowerCase()));
  }

  integer(name: string, min: number, max: number): number | undefined {
    return this.parsed(name, `a whole number from ${min} to ${max}`, (text) =>
      /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
    );
  }

  url(name: string, schemes: readonly string[]): string | undefined {
    const expected = `an address without a user or password, starting with one of ${schemes.join('://, ')}://`;
    return this.parsed(name, expected, (text) => {
      if (!URL.canParse(text)) return undefined;
      const { protocol, hostname, username, password } = new URL(text);
      return schemes.includes(protocol.slice(0, -1)) && hostname && !username && !password ? text : undefined;
    });
  }
}
