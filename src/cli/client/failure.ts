import type { Schemas } from '../../contract/index.js';

/** The exit codes, which scripts rely on. 0 is success, which includes a search that finds nothing. */
export const EXIT = { refused: 1, usage: 2, unavailable: 3, denied: 4 } as const;

/** The parts of a server's error response that the command uses. */
export interface ErrorBody {
  params: { err: string; errmsg: string };
  result: Schemas['Failure']['result'];
}

export class CommandFailure extends Error {
  constructor(
    readonly exitCode: number,
    message: string,
    /** The server's error response, if there was one. */
    readonly body?: ErrorBody,
  ) {
    super(message);
  }
}

export function failureOf(status: number, body: ErrorBody): CommandFailure {
  const exitCode =
    status >= 500 ? EXIT.unavailable : [401, 403].includes(status) ? EXIT.denied : EXIT.refused;
  const advice = status === 401 ? ' For this command, give a token with --token or CADRE_TOKEN.' : '';
  return new CommandFailure(exitCode, `${body.params.errmsg}${advice}`, body);
}
