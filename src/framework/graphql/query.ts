import {
  type DocumentNode,
  type FragmentDefinitionNode,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  parse,
  validate,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { ApiError } from '../../platform/index.js';
import { ifGiven, readLanguage } from '../model/inputs.js';

export interface GraphqlRequest {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

/** A request that has been parsed and validated against the schema. */
export interface Query {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  fragments: Map<string, FragmentDefinitionNode>;
  variables: Record<string, unknown>;
  /** The languages that it asks for. */
  languages: Set<string>;
}

/** The number of tokens is limited because parsing is recursive and validation takes quadratic time. */
const MAX_TOKENS = 2000;

export function readQuery(schema: GraphQLSchema, request: GraphqlRequest): Query {
  const document = parseDocument(request.query);
  const operation = getOperationAST(document, request.operationName === '' ? null : request.operationName);
  if (!operation)
    throw new ApiError('INVALID_REQUEST', 'operationName must name one of the operations in the query.');
  if (operation.operation !== OperationTypeNode.QUERY)
    throw new ApiError('INVALID_REQUEST', 'GraphQL is read-only here. Write through /v1/entity.');
  const validationErrors = validate(schema, document);
  if (validationErrors.length > 0) throw invalid(validationErrors);
  const { errors, coerced: variables } = getVariableValues(
    schema,
    operation.variableDefinitions ?? [],
    request.variables ?? {},
    { maxErrors: 10 },
  );
  if (errors) throw invalid(errors);
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const languages = new Set<string>();
  return {
    schema,
    document: withCanonicalLanguageTags(document, variables, languages),
    languages,
    operation,
    fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])),
    variables,
  };
}

function parseDocument(text: string): DocumentNode {
  try {
    return parse(text, { maxLexicalTokens: MAX_TOKENS });
  } catch (error) {
    throw error instanceof GraphQLError ? invalid([error]) : error;
  }
}

/**
 * Rewrites each `language` argument as a canonical tag, and adds it to `languages`. `text(language:)` accepts `HI_in`
 * and `Hindi`, as REST does, but its Cypher statement looks up a fallback order by the canonical tag.
 */
function withCanonicalLanguageTags(
  document: DocumentNode,
  variables: Record<string, unknown>,
  languages: Set<string>,
): DocumentNode {
  return visit(document, {
    Argument(argument) {
      if (argument.name.value !== 'language') return undefined;
      const value = ifGiven(
        valueFromASTUntyped(argument.value, variables) as string | null | undefined,
        'language',
        readLanguage,
      );
      if (value) languages.add(value);
      return { ...argument, value: value ? { kind: Kind.STRING, value } : { kind: Kind.NULL } };
    },
  });
}

function invalid(errors: readonly GraphQLError[]): ApiError {
  return new ApiError('INVALID_REQUEST', errors[0]?.message ?? 'The query is not valid.', {
    result: errors.map((error) => error.toJSON()),
  });
}
