import { execute, type ExecutionResult, type GraphQLSchema } from 'graphql';
import pLimit from 'p-limit';
import { ApiError, codeOf, type Graph, assertHeapAvailable } from '../../platform/index.js';
import type { Store } from '../store/store.js';
import { requireAffordable, type Shape } from './cost.js';
import { type GraphqlRequest, type Query, readQuery } from './query.js';
import { buildSchema } from './schema.js';
import { EXCESSES, weighed, type WeighedRow } from './size-limit.js';

type Transaction = Parameters<Parameters<Graph['withReadTransaction']>[1]>[0];

/** The estimate cannot know how large a family is, so what comes back is counted too. */
const MOST_OBJECTS = 200_000;
const QUERIES_AT_ONCE = 4;

/** For the copy that GraphQL makes of each object, with fields such as `__typename` that Neo4j never saw. */
const HEAP_AN_OBJECT = 200;
const HEAP_A_FIELD = 50;

/** Runs queries that @neo4j/graphql turns into Cypher, each at one revision and within the limits. */
export class GraphqlEngine {
  readonly #turns = pLimit(QUERIES_AT_ONCE);

  private constructor(
    private readonly schema: GraphQLSchema,
    private readonly graph: Graph,
    private readonly store: Store,
    private readonly timeoutSeconds: number,
  ) {}

  static async start(graph: Graph, store: Store, timeoutSeconds: number): Promise<GraphqlEngine> {
    return new GraphqlEngine(await buildSchema(), graph, store, timeoutSeconds);
  }

  async answer(request: GraphqlRequest) {
    const query = readQuery(this.schema, request);
    const shape = requireAffordable(query);
    return this.#turns(() =>
      this.store.log.read(() =>
        this.graph.withReadTransaction(this.timeoutSeconds * 1000, (transaction) =>
          this.#execute(query, shape, request, transaction),
        ),
      ),
    );
  }

  async #execute(
    { schema, document }: Query,
    { depth, fields }: Shape,
    request: GraphqlRequest,
    transaction: Transaction,
  ): Promise<ExecutionResult> {
    // GraphQL would pass the database's errors on, Cypher and all. The first is thrown here instead.
    const failures: unknown[] = [];
    let objects = 0;
    const run = async (text: string, parameters: object) => {
      try {
        // The library's first statement asks for Neo4j's version.
        if (text.includes('CALL dbms.components()')) return await transaction.run(text);
        const result = transaction.run<WeighedRow>(weighed(text, depth), parameters);
        const records: unknown[] = [];
        for await (const record of result) {
          const excess = record.get('excess');
          if (excess) throw tooMuch(`gives more than the limit of ${EXCESSES[excess]}`);
          records.push(record);
          objects += objectsIn(record.get('this'));
          if (objects > MOST_OBJECTS)
            throw tooMuch(`gives more than the limit of ${MOST_OBJECTS.toLocaleString('en')} objects`);
          assertHeapAvailable(objects * (HEAP_AN_OBJECT + fields * HEAP_A_FIELD));
        }
        return { records, summary: await result.summary() };
      } catch (error) {
        failures.push(error);
        throw error;
      }
    };
    const result = await execute({
      schema,
      document,
      operationName: request.operationName === '' ? null : request.operationName,
      variableValues: request.variables,
      contextValue: {
        executionContext: { run },
        cypherParams: { defaultLanguage: this.store.defaultLanguage },
      },
    });
    if (failures.length > 0) throw this.#explain(failures[0]);
    return result;
  }

  #explain(error: unknown): unknown {
    const code = codeOf(error) ?? '';
    if (code.includes('.TransactionTimedOut'))
      return tooMuch(`took longer than the time limit of ${this.timeoutSeconds} s`);
    if (code.includes('Memory')) return tooMuch('needs more memory than the database has');
    if (code === 'Neo.ClientError.Statement.ArgumentError')
      return new ApiError('INVALID_REQUEST', 'A limit, an offset or a cursor of the query is not valid.', {
        cause: error,
      });
    return error;
  }
}

function objectsIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce(
    (sum: number, part) => sum + objectsIn(part),
    Array.isArray(value) ? 0 : 1,
  );
}

function tooMuch(fault: string): ApiError {
  return new ApiError('LIMIT_EXCEEDED', `The query ${fault}. Ask for less, with limit or where.`);
}
