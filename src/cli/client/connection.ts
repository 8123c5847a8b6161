import { resolve } from 'node:path';
import { DataFolder } from '../../engines/index.js';
import { codeOf, messageOf, readEnvironment } from '../../platform/index.js';
import { CommandFailure, type ErrorBody, EXIT, failureOf } from './failure.js';
import { followProgress } from './progress.js';

export interface ClientOptions {
  url?: string;
  token?: string;
  json?: boolean;
}

type Query = Record<string, string | string[] | boolean | undefined>;

type RequestOptions = Pick<RequestInit, 'method' | 'body'> & { headers?: Record<string, string> };

interface MosipResponse<Result> {
  response?: Result | null;
  errors?: { errorCode: string; message: string }[] | null;
}

/** An HTTP client for one Cadre server. */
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
    // The local token has an administrator's rights, so it is sent only to the server that issued it.
    const token =
      (options.token ?? setting('CADRE_TOKEN')).replace(/^Bearer /i, '') ||
      (url === local?.url ? local.token : undefined);
    if (token && !/^[!-~]+$/.test(token))
      throw new CommandFailure(
        EXIT.usage,
        'The token contains invalid characters. Check that it was copied correctly.',
      );
    return new Connection(url, token);
  }

  /** Calls a route under `/v1/entity`. Returns a successful response, and throws for any other. */
  async send(route: string, query: Query, init: RequestOptions = {}) {
    const response = await this.#fetch(`/v1/entity/${route}`, query, init);
    // The header is checked so that a page from a proxy or another program is not mistaken for a result.
    if (response.ok && response.headers.has('X-Request-Id')) return response;
    throw this.#failure(response, await response.json().catch(() => undefined));
  }

  /** Calls a route that uses MOSIP's envelope, and returns the envelope's `response`. */
  async mosip<Result>(path: string, query: Query, init: RequestOptions): Promise<Result> {
    const response = await this.#fetch(path, query, init);
    const body = (await response.json().catch(() => undefined)) as MosipResponse<Result> | undefined;
    if (body?.response) return body.response;
    const [first, ...others] = body?.errors ?? [];
    if (!first) throw this.#failure(response, body);
    const result = { problems: others.map(({ message }) => message) };
    throw failureOf(response.status, { params: { err: first.errorCode, errmsg: first.message }, result });
  }

  #fetch(path: string, query: Query, init: RequestOptions): Promise<Response> {
    const given = Object.entries(query).flatMap(([name, value]): [string, string][] =>
      value ? [value].flat().map((each) => [name, String(each)]) : [],
    );
    const headers = { ...init.headers, ...(this.token && { Authorization: `Bearer ${this.token}` }) };
    const address = `${this.url}${path}?${new URLSearchParams(given).toString()}`;
    return this.withConnectionErrors(fetch(address, { ...init, headers, redirect: 'error' }));
  }

  #failure({ status }: Response, body: unknown): CommandFailure {
    return (body as Partial<ErrorBody> | undefined)?.params?.errmsg
      ? failureOf(status, body as ErrorBody)
      : new CommandFailure(
          EXIT.unavailable,
          `${this.url} responded with status ${status}, but not with a Cadre response. Check the address.`,
        );
  }

  async post<Result>(route: string, body: object): Promise<Result> {
    const init = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    };
    return (
      (await this.withConnectionErrors((await this.send(route, {}, init)).json())) as { result: Result }
    ).result;
  }

  /** Sends a long-running request, shows its progress, and returns its result. */
  follow<Result>(route: string, query: Query, init: Pick<RequestInit, 'method' | 'body'>): Promise<Result> {
    const request = this.send(route, query, { ...init, headers: { Accept: 'text/event-stream' } });
    return this.withConnectionErrors(followProgress<Result>(request));
  }

  /**
   * Awaits a network operation. `fetch` reports a failed connection as a TypeError, which becomes a `CommandFailure`.
   */
  async withConnectionErrors<Value>(transfer: Promise<Value>): Promise<Value> {
    try {
      return await transfer;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new CommandFailure(
        EXIT.unavailable,
        `There is no response from ${this.url} (${codeOf(error.cause) ?? messageOf(error.cause ?? error)}).`,
      );
    }
  }
}
