import type { Neo4jAddress } from '../config/settings.js';
import { ApiError, codeOf, messageOf, StartupError } from '../errors.js';
import { Graph, type Purpose } from './graph.js';
import { statement } from './statements.js';

const SERVER_VERSION = statement<{ version: string; edition: string }>('platform/server-version');

/** The first release that can take a label or an edge type from a parameter. */
const OLDEST_NEO4J = '5.26';

export async function connectGraph(address: Neo4jAddress, purpose: Purpose = 'serving'): Promise<Graph> {
  const graph = new Graph(address, purpose);
  try {
    const { version = '0', edition } = (await askVersion(graph))[0] ?? {};
    graph.mayBeCluster = edition !== 'community';
    if (version.localeCompare(OLDEST_NEO4J, 'en', { numeric: true }) >= 0) return graph;
    throw new Error(`it is version ${version}, and Cadre needs ${OLDEST_NEO4J} or later.`);
  } catch (error) {
    await graph.close();
    throw new StartupError(`Cannot use the Neo4j at ${address.uri}: ${explain(error)}`, { cause: error });
  }
}

/** Twice, since on a busy machine a Neo4j that has just started can miss the time limit of its first handshake. */
function askVersion(graph: Graph) {
  return graph.read(SERVER_VERSION).catch((error: unknown) => {
    if (!isUnanswered(error)) throw error;
    return graph.read(SERVER_VERSION);
  });
}

const causeOf = (failure: unknown) => (failure instanceof ApiError ? (failure.cause ?? failure) : failure);

const isUnanswered = (failure: unknown) =>
  /^(ServiceUnavailable|SessionExpired|Neo\.TransientError)/.test(codeOf(causeOf(failure)) ?? '');

function explain(failure: unknown): string {
  const error = causeOf(failure);
  const code = codeOf(error) ?? '';
  if (isUnanswered(failure)) return 'it does not answer. Check NEO4J_URI, and that the server is up.';
  if (code.startsWith('Neo.ClientError.Security.')) return 'it refuses NEO4J_USERNAME and NEO4J_PASSWORD.';
  return code.endsWith('.DatabaseNotFound')
    ? 'it has no database called as NEO4J_DATABASE says.'
    : messageOf(error);
}
