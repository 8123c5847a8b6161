import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type Body,
  type FailureFormat,
  type Graph,
  type Handlers,
  parseJson,
} from '../../platform/index.js';
import { revisionReply } from '../calls.js';
import type { Store } from '../store/store.js';
import type { GraphqlEngine } from './engine.js';
import type { GraphqlRequest } from './query.js';

/** The GraphQL libraries take seconds to load and use tens of megabytes, so they are imported on first use. */
export function graphqlHandlers(
  graph: Graph,
  store: Store,
  timeoutSeconds: number,
): Handlers<'queryGraphql' | 'openGraphql'> {
  let engine: Promise<GraphqlEngine> | undefined;
  let page: Promise<{ result: Body; headers: Record<string, string> }> | undefined;

  async function runQuery(request: GraphqlRequest) {
    engine ??= import('./engine.js').then(({ GraphqlEngine }) =>
      GraphqlEngine.start(graph, store, timeoutSeconds),
    );
    return revisionReply(
      await (await engine).runQuery(request),
      (result) => result as Schemas['GraphqlAnswer'],
    );
  }

  return {
    queryGraphql: ({ body }) => runQuery(body),

    async openGraphql({ query: { query, variables = 'null', operationName } }) {
      if (query === undefined)
        return (page ??= import('./graphiql.js').then(({ graphiqlPage }) => graphiqlPage()));
      const values = parseJson(variables);
      if (typeof values !== 'object' || Array.isArray(values))
        throw new ApiError('INVALID_REQUEST', 'variables must be a JSON object.');
      return runQuery({ query, operationName, variables: values as GraphqlRequest['variables'] });
    },
  };
}

export const graphqlFailure: FailureFormat = ({ code, message, result }): Schemas['GraphqlAnswer'] => ({
  errors: ((result ?? [{ message }]) as { message: string }[]).map((error) => ({
    ...error,
    extensions: { code },
  })),
});
