import type { Schemas } from '../../contract/index.js';

/** What scripts can rely on. 0 is success, and a search that finds nothing is one. */
export const EXIT = { refused: 1, usage: 2, unavailable: 3, denied: 4 } as const;

/** What the command needs of a server's refusal. */
export interface Refusal {
  params: { err: string; errmsg: string };
  result: Schemas['Failure']['result'];
}

export class CommandFailure extends Error {
  constructor(
    readonly exitCode: number,
    message: string,
    /** The server's own answer, when there was one. */
    readonly answer?: Refusal,
  ) {
    super(message);
  }
}

export function failureOf(status: number, answer: Refusal): CommandFailure {
  const exitCode =
    status >= 500 ? EXIT.unavailable : [401, 403].includes(status) ? EXIT.denied : EXIT.refused;
  const advice = status === 401 ? ' For this command, give a token with --token or CADRE_TOKEN.' : '';
  return new CommandFailure(exitCode, `${answer.params.errmsg}${advice}`, answer);
}
