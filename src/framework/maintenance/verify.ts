import type { Schemas } from '../../contract/index.js';
import { type Graph, groupBy, statement, unique } from '../../platform/index.js';
import type { Follower } from '../search/meilisearch/follower.js';
import type { Store } from '../store/store.js';
import { findDrift } from './drift.js';
import { IndexComparison } from './index-drift.js';

const BROKEN_RULES = statement<{ problem: string; places: string[] }>('framework/verify');

const MAX_EXAMPLES = 10;
const INDEX_WAIT_MS = 60_000;

type Fault = Schemas['Verification']['faults'][number];

export interface MaintenanceContext {
  graph: Graph;
  store: Store;
  follower: Follower | undefined;
  progress: (event: Schemas['Progress']) => void;
}

/**
 * Checks the model's rules, the log and the index. Writers are not blocked during the comparisons, so entities that are
 * written in the meantime are left out of the results.
 */
export async function verify({
  graph,
  store,
  follower,
  progress,
}: MaintenanceContext): Promise<Schemas['Verification']> {
  const { log } = store;
  progress({ stage: 'comparing', done: 0, total: 1 });
  await store.logDirectEdits();
  const head = await log.head();
  const broken = await findBrokenRules(graph, store);
  const comparison = await follower
    ?.readAt(head, (index) => IndexComparison.of(index), INDEX_WAIT_MS)
    .catch(() => undefined);
  const { revision } = head;
  const { drift, compared } = await findDrift(graph.read, store, {
    revision,
    progress,
    visit: comparison?.visit,
  });

  await store.logDirectEdits();
  const written = (await log.past.touchedBetween(revision, (await log.settledHead()).revision)).map(
    ({ uid }) => uid,
  );
  const writtenUids = new Set(written);
  const faults = [
    ...broken.map(({ problem, places }) => faultOf('model', problem, places)),
    faultOf('log', 'a revision is missing', (await log.past.gapsUpTo(revision)).map(String)),
    ...groupByProblem(drift.filter(({ uid }) => !writtenUids.has(uid))),
    ...groupByProblem(
      comparison?.problemsExcept(written).map((fault) => ({ ...fault, area: 'index' as const })) ?? [],
    ),
  ].filter(({ count }) => count > 0);
  const indexState = comparison ? 'compared' : follower ? 'unavailable' : 'off';
  return {
    ok: faults.length === 0 && indexState !== 'unavailable',
    revision,
    entities: compared,
    index: indexState,
    faults,
  };
}

/**
 * This takes too long to be retried until no commit overlaps it. Half of a commit can look like a broken rule, so only
 * what a second run finds as well is reported.
 */
async function findBrokenRules(graph: Graph, { log }: Store) {
  const first = await graph.read(BROKEN_RULES);
  if (first.length === 0) return [];
  await log.settledHead();
  const earlier = new Map(first.map(({ problem, places }) => [problem, new Set(places)]));
  return (await graph.read(BROKEN_RULES)).map(({ problem, places }) => ({
    problem,
    places: places.filter((place) => earlier.get(problem)?.has(place)),
  }));
}

function groupByProblem(found: { area: Fault['area']; problem: string; code: string }[]): Fault[] {
  return Array.from(
    groupBy(found, ({ problem }) => problem),
    ([problem, same]) =>
      faultOf(same[0]?.area ?? 'log', problem, unique(same.map(({ code }) => code)).sort()),
  );
}

export function faultOf(area: Fault['area'], problem: string, places: string[]): Fault {
  return { area, problem, count: places.length, examples: places.slice(0, MAX_EXAMPLES) };
}
