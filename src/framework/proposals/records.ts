// Proposals in Neo4j. Every write here happens inside the framework's write gate.
import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type Graph,
  mapPaced,
  quoted,
  type Run,
  runForRows,
  statement,
} from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import type { Entry, Proposal, Status } from './proposal.js';

const GET = statement<{ json: string }>('framework/proposals/get');
const GET_IN_GATE = statement<{ json: string }>('framework/proposals/get-in-gate');
const LIST = statement<{ total: number; page: string[] }>('framework/proposals/list');
const NEXT_ID = statement<{ id: string }>('framework/proposals/next-id');
const SAVE = statement('framework/proposals/save');
const EVENTS = statement<{ json: string }>('framework/proposals/events');
const ADD_STATES = statement('framework/proposals/states-add');
const STATES = statement<Omit<Entry, 'state'> & { json: string | null }>('framework/proposals/states');
const EDIT_TIMES = statement<{ at: string }>('framework/proposals/edit-times');

type Event = Schemas['ProposalEvent'];

/** A new state of an entity. Without a base, the entity leaves the proposal. */
export interface EntryUpdate {
  uid: string;
  base: number | null;
  state: Entity | null;
}

export async function readProposal(graph: Graph, id: string): Promise<Proposal> {
  return proposalIn(await graph.onLeader(GET, { id }), id);
}

export async function proposalInGate(run: Run, id: string): Promise<Proposal> {
  return proposalIn(await run(GET_IN_GATE, { id }), id);
}

function proposalIn([row]: { json: string }[], id: string): Proposal {
  if (!row) throw new ApiError('NOT_FOUND', `There is no proposal ${quoted(id)}.`);
  return JSON.parse(row.json) as Proposal;
}

export async function listProposals(run: Run, query: { statuses: Status[]; offset: number; limit: number }) {
  const { total = 0, page = [] } = (await run(LIST, query))[0] ?? {};
  return { total, proposals: page.map((json) => JSON.parse(json) as Proposal) };
}

export async function nextProposalId(run: Run): Promise<string> {
  return (await run(NEXT_ID))[0]?.id ?? '1';
}

export async function saveProposal(run: Run, before: Proposal, events: Event[] = []): Promise<Proposal> {
  const proposal = { ...before, eventCount: before.eventCount + events.length };
  await run(SAVE, {
    id: proposal.id,
    status: proposal.status,
    json: JSON.stringify(proposal),
    events: events.map((event, index) => ({
      number: before.eventCount + index + 1,
      json: JSON.stringify(event),
    })),
  });
  return proposal;
}

export async function eventsOf(run: Run, { id, eventCount: count }: Proposal): Promise<Event[]> {
  return (await run(EVENTS, { id, count })).map(({ json }) => JSON.parse(json) as Event);
}

export async function saveEntries(run: Run, { id, version }: Proposal, updates: EntryUpdate[], stamp: Stamp) {
  const rows = await mapPaced(updates, ({ uid, base, state }) => ({
    uid,
    base,
    json: base === null || !state ? null : JSON.stringify(state),
  }));
  await runForRows(run, ADD_STATES, rows, { id, version, ...stamp });
}

export async function entriesOf(run: Run, id: string, version: number): Promise<Entry[]> {
  return mapPaced(await run(STATES, { id, version }), ({ json, ...entry }) => ({
    ...entry,
    state: json === null ? null : (JSON.parse(json) as Entity),
  }));
}

/** In ascending order. */
export async function editTimesOf(run: Run, { id }: Proposal): Promise<string[]> {
  return (await run(EDIT_TIMES, { id })).map(({ at }) => at);
}
