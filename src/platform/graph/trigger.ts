import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, codeOf, messageOf } from '../errors.js';
import type { Graph } from './graph.js';
import { type Statement, statement } from './statements.js';

const LOCK = statement('platform/trigger-lock');
const DROP = statement('platform/trigger-drop');
const INSTALL = statement('platform/trigger-install');
const IS_LIVE = statement<{ live: true }>('platform/trigger-is-live');

/** Checks are counted rather than time, so that a pause of Neo4j does not use up the wait. */
const ACTIVATION_CHECKS = 50;

export type TriggerState = { active: true } | { active: false; reason: string };

/** A statement that APOC runs inside every client's commit. */
export class Trigger {
  constructor(
    private readonly graph: Graph,
    private readonly name: string,
    private readonly body: Statement,
    private readonly parameters: Record<string, string>,
  ) {}

  state(): Promise<TriggerState> {
    return failureAsInactive(async () =>
      (await this.#isLive())
        ? { active: true }
        : { active: false, reason: 'APOC has not loaded the trigger yet.' },
    );
  }

  install(): Promise<TriggerState> {
    return failureAsInactive(async () => {
      // Compiles it first: an installed trigger that calls a missing procedure would make every write fail.
      await this.graph.write({ name: this.body.name, text: `EXPLAIN ${this.body.text}` });
      await this.#replace();
      for (let check = 0; check < ACTIVATION_CHECKS && !(await this.#isLive()); check += 1) await sleep(100);
      return this.state();
    });
  }

  /** Two installs at once leave APOC with two copies, and it then refuses every install until they are dropped. */
  #replace(): Promise<void> {
    const parameters = { ...this.#identity(), database: this.graph.database };
    return this.graph.transaction(async (run) => {
      await run(LOCK);
      await this.graph.inSystemDatabase(async (inSystem) => {
        await inSystem(DROP, parameters);
        await inSystem(INSTALL, parameters);
      });
    });
  }

  /** Each member of a cluster loads triggers on its own, and the leader is the one that commits. */
  async #isLive(): Promise<boolean> {
    return (await this.graph.onLeader(IS_LIVE, this.#identity())).length > 0;
  }

  #identity() {
    return { name: this.name, statement: this.body.text, parameters: this.parameters };
  }
}

async function failureAsInactive(attempt: () => Promise<TriggerState>): Promise<TriggerState> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof ApiError) throw error;
    const absent = codeOf(error) === 'Neo.ClientError.Procedure.ProcedureNotFound';
    const reason = absent ? 'APOC is not installed, or its procedures are not allowed.' : messageOf(error);
    return { active: false, reason: reason.split('\n', 1).join('') };
  }
}
