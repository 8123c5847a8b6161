import {
  type FieldNode,
  getArgumentValues,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLNamedType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { ApiError } from '../../platform/index.js';
import { ALL_TYPES, ENTITY_TYPES } from '../model/entity-types.js';
import type { Query } from './query.js';

const MAX_DEPTH = 12;
/**
 * Each object selection and filter condition becomes a subquery. Their number is limited because Neo4j's time-out does
 * not apply to planning.
 */
const MAX_SUBQUERIES = 60;
const MAX_FIELDS = 1000;
const MAX_COST = 500_000;

/**
 * The assumed length of a list that has no limit. A reversal, such as position → roles → positions, is assumed to be
 * long because it is what makes results grow explosively.
 */
const ASSUMED_LENGTH = { text: 3, mapping: 10, reversal: 1000, root: 100_000 };

const CHAIN: string[] = ALL_TYPES.map((type) => ENTITY_TYPES[type].label);

/** The context in which a selection set is evaluated. */
interface Scope {
  type: GraphQLNamedType | undefined;
  depth: number;
  /** The estimated number of objects for which the selection set is evaluated. */
  objects: number;
  /** The index in `CHAIN` of the nearest enclosing entity, and the direction that led to it: 1 is down, -1 is up. */
  chainIndex?: number;
  direction?: number;
  /** The `first` argument of a connection, which limits its `edges`. */
  first?: number;
}

export interface QueryShape {
  depth: number;
  fields: number;
}

/** Throws if a query is too deep, has too many fields or subqueries, or is likely to return too many objects. */
export function assertWithinLimits(query: Query): QueryShape {
  const type = query.schema.getQueryType() ?? undefined;
  const estimator = new CostEstimator(query);
  estimator.walk(query.operation.selectionSet, { type, depth: 0, objects: 1 });
  return estimator.shape;
}

class CostEstimator {
  readonly shape: QueryShape = { depth: 0, fields: 0 };
  #subqueries = 0;
  #cost = 0;

  constructor(private readonly query: Query) {}

  walk({ selections }: SelectionSetNode, scope: Scope): void {
    for (const selection of selections) {
      // Fields are counted while fragments are expanded, so that fragments which expand exponentially are stopped here.
      if (++this.shape.fields > MAX_FIELDS) refuse(`has more than the limit of ${MAX_FIELDS} fields`);
      if (selection.kind === Kind.FIELD) {
        this.#field(selection, scope);
        continue;
      }
      const fragment =
        selection.kind === Kind.INLINE_FRAGMENT ? selection : this.query.fragments.get(selection.name.value);
      const type = this.query.schema.getType(fragment?.typeCondition?.name.value ?? '') ?? scope.type;
      if (fragment) this.walk(fragment.selectionSet, { ...scope, type: scope.type && type });
    }
  }

  #field(node: FieldNode, scope: Scope): void {
    const { type } = scope;
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
    if (!node.selectionSet) return;
    if (!field) {
      // Introspection does not query the database and has its own depth rule. Only its aliases are limited here,
      // because they would multiply the response.
      if (node.alias && ++this.#subqueries > 4) refuse('has too many aliased introspection fields');
      this.walk(node.selectionSet, { ...scope, type: undefined });
      return;
    }
    const values = getArgumentValues(field, node, this.query.variables);
    const next = descend(field, values, scope);
    this.#subqueries += 1 + conditionsIn(values.where);
    this.#cost += next.objects;
    this.shape.depth = Math.max(this.shape.depth, next.depth);
    if (next.depth > MAX_DEPTH) refuse(`is nested deeper than the limit of ${MAX_DEPTH}`);
    if (this.#subqueries > MAX_SUBQUERIES)
      refuse(`has more than the limit of ${MAX_SUBQUERIES} objects and filter conditions`);
    if (this.#cost > MAX_COST)
      refuse(
        `could give more than the cost limit of ${MAX_COST.toLocaleString('en')} objects. Give ${field.name}, or a list above it, a lower limit`,
      );
    this.walk(node.selectionSet, next);
  }
}

function descend(
  field: GraphQLField<unknown, unknown>,
  values: Record<string, unknown>,
  scope: Scope,
): Scope {
  const type = getNamedType(field.type);
  const limit = [values.limit, values.first, scope.first].find((value) => typeof value === 'number');
  if (limit !== undefined && limit < 0) refuse(`gives ${field.name} a limit below 0`);
  const next = { ...scope, type, depth: scope.depth + 1, first: undefined };
  const chainIndex = CHAIN.indexOf(nodeTypeOf(type).name);
  const direction =
    chainIndex < 0 || scope.chainIndex === undefined ? 0 : Math.sign(chainIndex - scope.chainIndex);
  if (chainIndex >= 0) Object.assign(next, { chainIndex, direction: direction || scope.direction });
  if (!isListType(getNullableType(field.type))) return { ...next, first: limit };

  const isRoot = scope.depth === (field.name === 'edges' ? 1 : 0);
  const mappingLength =
    direction === -(scope.direction ?? 0) ? ASSUMED_LENGTH.reversal : ASSUMED_LENGTH.mapping;
  const assumed = isRoot ? ASSUMED_LENGTH.root : direction === 0 ? ASSUMED_LENGTH.text : mappingLength;
  return {
    ...next,
    objects:
      scope.objects *
      (isRoot && selectsOneEntity(values.where)
        ? 1
        : Math.min(limit ?? assumed, isRoot ? Infinity : assumed)),
  };
}

/** An edge of a connection is counted as the type of its node. */
function nodeTypeOf(type: GraphQLNamedType): GraphQLNamedType {
  const node = isObjectType(type) ? type.getFields().node : undefined;
  return node ? getNamedType(node.type) : type;
}

function selectsOneEntity(where: unknown): boolean {
  const { code, key } = (where ?? {}) as Partial<Record<string, { eq?: unknown } | null>>;
  return typeof (code?.eq ?? key?.eq) === 'string';
}

function conditionsIn(filter: unknown): number {
  if (typeof filter !== 'object' || filter === null) return 0;
  return Object.values(filter).reduce(
    (sum: number, part) => sum + conditionsIn(part),
    Array.isArray(filter) ? 0 : 0.5,
  );
}

function refuse(problem: string): never {
  throw new ApiError('LIMIT_EXCEEDED', `The query ${problem}.`);
}
