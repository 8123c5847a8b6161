import { execute, type ExecutionResult, type GraphQLSchema } from 'graphql';
import { ApiError, assertHeapAvailable, codeOf, fallbackOrder, type Graph } from '../../platform/index.js';
import type { Store } from '../store/store.js';
import { withNamesCollated } from './collation.js';
import { assertWithinLimits, type QueryShape } from './cost.js';
import { type GraphqlRequest, type Query, readQuery } from './query.js';
import { buildSchema } from './schema.js';
import { SIZE_LIMITS, type SizeCheckedRow, withSizeLimit } from './size-limit.js';

type Transaction = Parameters<Parameters<Graph['withReadTransaction']>[1]>[0];

/** The cost estimate cannot know how many children an entity has, so the objects returned are counted too. */
const MAX_OBJECTS = 200_000;

/**
 * The estimated heap for GraphQL's copy of each object, which includes fields that Neo4j does not return, such as
 * `__typename`.
 */
const HEAP_PER_OBJECT = 200;
const HEAP_PER_FIELD = 50;

/** Runs queries that @neo4j/graphql turns into Cypher, each at one revision and within the limits. */
export class GraphqlEngine {
  private constructor(
    private readonly schema: GraphQLSchema,
    private readonly graph: Graph,
    private readonly store: Store,
    private readonly timeoutSeconds: number,
  ) {}

  static async start(graph: Graph, store: Store, timeoutSeconds: number): Promise<GraphqlEngine> {
    return new GraphqlEngine(await buildSchema(), graph, store, timeoutSeconds);
  }

  async runQuery(request: GraphqlRequest) {
    const query = readQuery(this.schema, request);
    const shape = assertWithinLimits(query);
    return this.store.log.read(() =>
      this.graph.withReadTransaction(this.timeoutSeconds * 1000, (transaction) =>
        this.#execute(query, shape, request, transaction),
      ),
    );
  }

  async #execute(
    { schema, document, languages }: Query,
    { depth, fields }: QueryShape,
    request: GraphqlRequest,
    transaction: Transaction,
  ): Promise<ExecutionResult> {
    // GraphQL would put database errors in the response, including their Cypher. They are collected here instead, and
    // the first one is thrown after execution.
    const failures: unknown[] = [];
    let objects = 0;
    const run = async (text: string, parameters: object) => {
      try {
        // The library's first statement asks for Neo4j's version.
        if (text.includes('CALL dbms.components()')) return await transaction.run(text);
        const result = transaction.run<SizeCheckedRow>(
          withSizeLimit(withNamesCollated(text), depth),
          parameters,
        );
        const records: unknown[] = [];
        for await (const record of result) {
          const exceeded = record.get('exceeded');
          if (exceeded) throw limitExceeded(`gives more than the limit of ${SIZE_LIMITS[exceeded]}`);
          records.push(record);
          objects += objectsIn(record.get('this'));
          if (objects > MAX_OBJECTS)
            throw limitExceeded(`gives more than the limit of ${MAX_OBJECTS.toLocaleString('en')} objects`);
          assertHeapAvailable(objects * (HEAP_PER_OBJECT + fields * HEAP_PER_FIELD));
        }
        return { records, summary: await result.summary() };
      } catch (error) {
        failures.push(error);
        throw error;
      }
    };
    const { defaultLanguage } = this.store;
    const fallbackOrders = Object.fromEntries(
      [defaultLanguage, ...languages].map((language) => [language, fallbackOrder(language, defaultLanguage)]),
    );
    const result = await execute({
      schema,
      document,
      operationName: request.operationName === '' ? null : request.operationName,
      variableValues: request.variables,
      contextValue: {
        executionContext: { run },
        cypherParams: { defaultLanguage, fallbackOrders },
      },
    });
    if (failures.length > 0) throw this.#translateError(failures[0]);
    return result;
  }

  #translateError(error: unknown): unknown {
    const code = codeOf(error) ?? '';
    if (code.includes('.TransactionTimedOut'))
      return limitExceeded(`took longer than the time limit of ${this.timeoutSeconds} s`);
    if (code.includes('Memory')) return limitExceeded('needs more memory than the database has');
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

function limitExceeded(problem: string): ApiError {
  return new ApiError('LIMIT_EXCEEDED', `The query ${problem}. Ask for less, with limit or where.`);
}
