import { Neo4jGraphQL } from '@neo4j/graphql';
import {
  getNamedType,
  type GraphQLField,
  GraphQLScalarType,
  type GraphQLSchema,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
} from 'graphql';
import { TYPE_DEFS } from './type-defs.js';

const DEFAULT_PAGE_SIZE = 100;

// The library's DateTime scalar needs an APOC procedure, and Cadre must also run without APOC.
const Instant = new GraphQLScalarType({
  name: 'Instant',
  serialize: (value) => new Date(String(value).replace(/\[.*/, '')).toISOString(),
});

export async function buildSchema(): Promise<GraphQLSchema> {
  const schema = await new Neo4jGraphQL({
    typeDefs: TYPE_DEFS,
    resolvers: { Instant },
    features: {
      filters: { String: { CASE_INSENSITIVE: true } },
      excludeDeprecatedFields: {
        mutationOperations: true,
        aggregationFilters: true,
        aggregationFiltersOutsideConnection: true,
        relationshipFilters: true,
        attributeFilters: true,
      },
    },
  }).getSchema();
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields())) setDefaults(field, type === schema.getQueryType());
  }
  return schema;
}

/**
 * Gives every list a default sort order, and root lists a default page size. The `@limit` directive is not used,
 * because it would also truncate nested lists silently.
 */
function setDefaults({ args }: GraphQLField<unknown, unknown>, isRoot: boolean): void {
  for (const argument of args) {
    if (isRoot && ['limit', 'first'].includes(argument.name)) argument.defaultValue = DEFAULT_PAGE_SIZE;
    if (argument.name === 'sort') argument.defaultValue = naturalOrder(getNamedType(argument.type));
  }
}

function naturalOrder(sort: unknown): object[] | undefined {
  if (!isInputObjectType(sort)) return undefined;
  const fields = sort.getFields();
  const byNode = fields.node && naturalOrder(getNamedType(fields.node.type))?.map((node) => ({ node }));
  if (byNode) return fields.edge ? [{ edge: { order: 'ASC' } }, ...byNode] : byNode;
  const field = ['sortKey', 'language', 'number'].find((name) => name in fields);
  return field ? [{ [field]: 'ASC' }] : undefined;
}
