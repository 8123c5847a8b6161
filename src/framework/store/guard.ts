import type { Schemas } from '../../contract/index.js';
import { type Graph, type Logger, statement, Trigger } from '../../platform/index.js';

const MARK_ALL_EDITED = statement('framework/entities-mark-all-edited');
const BODY = statement('guard/trigger');
const DIRECT_EDIT = statement('guard/direct-edit');

const triggerOf = (graph: Graph) =>
  new Trigger(graph, 'cadre-guard', BODY, { directEditStatement: DIRECT_EDIT.text });

/**
 * Installs the guard on data that is known to match its log. The next start then finds the guard in place, and does not
 * compare every entity with the log.
 */
export async function installGuard(graph: Graph): Promise<void> {
  const trigger = triggerOf(graph);
  if (!(await trigger.state()).active) await trigger.install();
}

/** Keeps the commit-time guard installed. Any database user can drop it, and a dump leaves it out. */
export class Guard {
  readonly #trigger: Trigger;
  /** Why the guard was inactive at the last `ensure()`. Undefined if it was active. */
  #reason: string | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly logger: Logger,
    private readonly isOff: boolean,
  ) {
    this.#trigger = triggerOf(graph);
  }

  /**
   * Whether the log can be taken to hold every edit, as of the last `ensure()`. An operator who switches the guard off
   * undertakes to reindex after editing in Cypher.
   */
  get isLogComplete(): boolean {
    return this.#reason === undefined;
  }

  async ensure(): Promise<void> {
    if (this.isOff) return;
    const found = await this.#trigger.state();
    const state = found.active ? found : await this.#trigger.install();
    if (state.active && (!found.active || this.#reason !== undefined)) {
      // Direct edits made while there was no guard were not logged, so every entity is compared with the log.
      await this.graph.write(MARK_ALL_EDITED);
      this.logger.info('guard installed');
    }
    if (!state.active && state.reason !== this.#reason) {
      this.logger.warn(
        { reason: state.reason },
        'no guard: edits made directly in Cypher are not checked or logged. If this Neo4j can have none, set CADRE_GUARD=off',
      );
    }
    this.#reason = state.active ? undefined : state.reason;
  }

  async health(): Promise<Schemas['Readiness']['guard']> {
    if (this.isOff) return { status: 'off', detail: null };
    const state = await this.#trigger.state();
    if (state.active) return { status: 'active', detail: null };
    const consequence =
      'The API still checks every write, but edits made directly in Cypher are not checked or logged.';
    return { status: 'unavailable', detail: `${this.#reason ?? state.reason} ${consequence}` };
  }
}
