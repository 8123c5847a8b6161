import type { Neo4jAddress } from '../config/settings.js';
import { ApiError, codeOf, messageOf, StartupError } from '../errors.js';
import { Graph, type Purpose } from './graph.js';
import type { Patience } from './hang-detector.js';
import { statement } from './statements.js';

const SERVER_VERSION = statement<{ version: string; edition: string }>('platform/server-version');

/** The first release that can take a label or an edge type from a parameter. */
const MIN_NEO4J_VERSION = '5.26';

export async function connectGraph(
  address: Neo4jAddress,
  purpose: Purpose = 'serving',
  patience?: Patience,
): Promise<Graph> {
  const graph = new Graph(address, purpose, patience);
  try {
    const { version = '0', edition } = (await queryVersion(graph))[0] ?? {};
    graph.mayBeCluster = edition !== 'community';
    if (version.localeCompare(MIN_NEO4J_VERSION, 'en', { numeric: true }) >= 0) return graph;
    throw new Error(`it is version ${version}, and Cadre needs ${MIN_NEO4J_VERSION} or later.`);
  } catch (error) {
    await graph.close();
    throw new StartupError(`Cannot use the Neo4j at ${address.uri}: ${explain(error)}`, { cause: error });
  }
}

/** Tries twice, because on a busy machine the first handshake with a Neo4j that has just started can time out. */
function queryVersion(graph: Graph) {
  return graph.read(SERVER_VERSION).catch((error: unknown) => {
    if (!isUnreachable(error)) throw error;
    return graph.read(SERVER_VERSION);
  });
}

const causeOf = (failure: unknown) => (failure instanceof ApiError ? (failure.cause ?? failure) : failure);

const isUnreachable = (failure: unknown) =>
  /^(ServiceUnavailable|SessionExpired|Neo\.TransientError)/.test(codeOf(causeOf(failure)) ?? '');

function explain(failure: unknown): string {
  const error = causeOf(failure);
  const code = codeOf(error) ?? '';
  if (isUnreachable(failure)) return 'it does not answer. Check NEO4J_URI, and that the server is up.';
  if (code.startsWith('Neo.ClientError.Security.')) return 'it refuses NEO4J_USERNAME and NEO4J_PASSWORD.';
  return code.endsWith('.DatabaseNotFound')
    ? 'it has no database called as NEO4J_DATABASE says.'
    : messageOf(error);
}
