import { resolve } from 'node:path';
import { Command } from 'commander';
import { DataFolder } from '../../engines/index.js';
import { codeOf, messageOf, readEnvironment } from '../../platform/index.js';
import { CommandFailure, EXIT, failureOf, type Refusal } from './failure.js';
import { followProgress } from './progress.js';

export interface ClientOptions {
  url?: string;
  token?: string;
  json?: boolean;
}

type Query = Record<string, string | boolean | undefined>;

type Sending = Pick<RequestInit, 'method' | 'body'> & { headers?: Record<string, string> };

interface MosipAnswer<Result> {
  response?: Result | null;
  errors?: { errorCode: string; message: string }[] | null;
}

/** A sub-command that talks to a running server. */
export function clientCommand(name: string): Command {
  return new Command(name)
    .optionsGroup('For every command:')
    .option('--url <url>', 'the server (or CADRE_URL); by default the one running on CADRE_DATA_DIR')
    .option('--token <token>', 'an API token (or CADRE_TOKEN, which other users cannot see)')
    .option('--json', 'print JSON, for scripts')
    .optionsGroup('Options:');
}

/** The routes of one server. */
export class Connection {
  private constructor(
    private readonly url: string,
    private readonly token: string | undefined,
  ) {}

  static async open(options: ClientOptions): Promise<Connection> {
    const environment = readEnvironment();
    const setting = (name: string) => environment[name]?.trim() ?? '';
    const dataDir = resolve(setting('CADRE_DATA_DIR') || '.cadre');
    const local = (await DataFolder.running(dataDir).catch(() => undefined))?.api;
    const url = ((options.url ?? setting('CADRE_URL')) || local?.url)?.replace(/\/+$/, '');
    if (!url)
      throw new CommandFailure(
        EXIT.unavailable,
        `No Cadre is running on ${dataDir}. Start one, or name one with --url.`,
      );
    if (!/^https?:\/\//.test(url) || !URL.canParse(url))
      throw new CommandFailure(EXIT.usage, '--url must be an address such as https://cadre.example');
    // The local token is an administrator's, and goes to no server but its own.
    const token =
      (options.token ?? setting('CADRE_TOKEN')).replace(/^Bearer /i, '') ||
      (url === local?.url ? local.token : undefined);
    if (token && !/^[!-~]+$/.test(token))
      throw new CommandFailure(EXIT.usage, 'The token holds characters that no token has.');
    return new Connection(url, token);
  }

  /** The answer of a route of `/v1/entity`, when it is a success. */
  async send(route: string, query: Query, init: Sending = {}) {
    const response = await this.#fetch(`/v1/entity/${route}`, query, init);
    // A proxy's page, or another program's, must not pass for a result.
    if (response.ok && response.headers.has('X-Request-Id')) return response;
    throw this.#failure(response, await response.json().catch(() => undefined));
  }

  /** The `response` of a route in MOSIP's envelope. */
  async mosip<Result>(path: string, query: Query, init: Sending): Promise<Result> {
    const response = await this.#fetch(path, query, init);
    const answer = (await response.json().catch(() => undefined)) as MosipAnswer<Result> | undefined;
    if (answer?.response) return answer.response;
    const [first, ...others] = answer?.errors ?? [];
    if (!first) throw this.#failure(response, answer);
    const result = { problems: others.map(({ message }) => message) };
    throw failureOf(response.status, { params: { err: first.errorCode, errmsg: first.message }, result });
  }

  #fetch(path: string, query: Query, init: Sending): Promise<Response> {
    const given = Object.entries(query).flatMap(([name, value]): [string, string][] =>
      value ? [[name, String(value)]] : [],
    );
    const headers = { ...init.headers, ...(this.token && { Authorization: `Bearer ${this.token}` }) };
    const address = `${this.url}${path}?${new URLSearchParams(given).toString()}`;
    return this.awaiting(fetch(address, { ...init, headers, redirect: 'error' }));
  }

  #failure({ status }: Response, answer: unknown): CommandFailure {
    return (answer as Partial<Refusal> | undefined)?.params?.errmsg
      ? failureOf(status, answer as Refusal)
      : new CommandFailure(EXIT.unavailable, `${this.url} answered ${status}, and not as Cadre does.`);
  }

  async post<Result>(route: string, body: object): Promise<Result> {
    const init = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    };
    return ((await this.awaiting((await this.send(route, {}, init)).json())) as { result: Result }).result;
  }

  /** The result of a long request, whose progress is shown meanwhile. */
  follow<Result>(route: string, query: Query, init: Pick<RequestInit, 'method' | 'body'>): Promise<Result> {
    const sending = this.send(route, query, { ...init, headers: { Accept: 'text/event-stream' } });
    return this.awaiting(followProgress<Result>(sending));
  }

  /** Waits for something from the server, and tells a lost connection from other faults. */
  async awaiting<Value>(transfer: Promise<Value>): Promise<Value> {
    try {
      return await transfer;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new CommandFailure(
        EXIT.unavailable,
        `There is no answer from ${this.url} (${codeOf(error.cause) ?? messageOf(error.cause ?? error)}).`,
      );
    }
  }
}
