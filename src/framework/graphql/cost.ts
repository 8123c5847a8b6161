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

const DEEPEST = 12;
/** Each is a subquery, and Neo4j's planner cannot be timed out. */
const MOST_PARTS = 60;
const MOST_FIELDS = 1000;
const HIGHEST_COST = 500_000;

/** How long a list without a limit is taken to be. Turning back along the chain is what makes answers explode. */
const ASSUMED = { text: 3, mapping: 10, turningBack: 1000, root: 100_000 };

const CHAIN: string[] = ALL_TYPES.map((type) => ENTITY_TYPES[type].label);

/** Where a selection stands. */
interface Place {
  type: GraphQLNamedType | undefined;
  depth: number;
  /** How many objects it is made for. */
  objects: number;
  /** The place in the chain of the entity last passed, and the way taken to it: 1 down, -1 up. */
  rank?: number;
  heading?: number;
  /** The limit of a connection, which holds for its edges. */
  first?: number;
}

export interface Shape {
  depth: number;
  fields: number;
}

/** Refuses a query that is too deep, has too many parts, or is likely to give too many objects. */
export function requireAffordable(query: Query): Shape {
  const type = query.schema.getQueryType() ?? undefined;
  const estimate = new Estimate(query);
  estimate.walk(query.operation.selectionSet, { type, depth: 0, objects: 1 });
  return estimate.shape;
}

class Estimate {
  readonly shape: Shape = { depth: 0, fields: 0 };
  #parts = 0;
  #cost = 0;

  constructor(private readonly query: Query) {}

  walk({ selections }: SelectionSetNode, place: Place): void {
    for (const selection of selections) {
      // Counted as fragments are spread, so that ones which double each other stop here.
      if (++this.shape.fields > MOST_FIELDS) refuse(`has more than the limit of ${MOST_FIELDS} fields`);
      if (selection.kind === Kind.FIELD) {
        this.#field(selection, place);
        continue;
      }
      const fragment =
        selection.kind === Kind.INLINE_FRAGMENT ? selection : this.query.fragments.get(selection.name.value);
      const type = this.query.schema.getType(fragment?.typeCondition?.name.value ?? '') ?? place.type;
      if (fragment) this.walk(fragment.selectionSet, { ...place, type: place.type && type });
    }
  }

  #field(node: FieldNode, place: Place): void {
    const { type } = place;
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
    if (!node.selectionSet) return;
    if (!field) {
      // Introspection asks nothing of the database, and has a depth rule of its own. Aliases would multiply it.
      if (node.alias && ++this.#parts > 4) refuse('repeats its introspection too often');
      this.walk(node.selectionSet, { ...place, type: undefined });
      return;
    }
    const values = getArgumentValues(field, node, this.query.variables);
    const next = descend(field, values, place);
    this.#parts += 1 + conditionsIn(values.where);
    this.#cost += next.objects;
    this.shape.depth = Math.max(this.shape.depth, next.depth);
    if (next.depth > DEEPEST) refuse(`is nested deeper than the limit of ${DEEPEST}`);
    if (this.#parts > MOST_PARTS)
      refuse(`has more than the limit of ${MOST_PARTS} objects and filter conditions`);
    if (this.#cost > HIGHEST_COST)
      refuse(
        `could give more than the cost limit of ${HIGHEST_COST.toLocaleString('en')} objects. Give ${field.name}, or a list above it, a lower limit`,
      );
    this.walk(node.selectionSet, next);
  }
}

function descend(
  field: GraphQLField<unknown, unknown>,
  values: Record<string, unknown>,
  place: Place,
): Place {
  const type = getNamedType(field.type);
  const limit = [values.limit, values.first, place.first].find((value) => typeof value === 'number');
  if (limit !== undefined && limit < 0) refuse(`gives ${field.name} a limit below 0`);
  const next = { ...place, type, depth: place.depth + 1, first: undefined };
  const rank = CHAIN.indexOf(nodeTypeOf(type).name);
  const heading = rank < 0 || place.rank === undefined ? 0 : Math.sign(rank - place.rank);
  if (rank >= 0) Object.assign(next, { rank, heading: heading || place.heading });
  if (!isListType(getNullableType(field.type))) return { ...next, first: limit };

  const isRoot = place.depth === (field.name === 'edges' ? 1 : 0);
  const along = heading === -(place.heading ?? 0) ? ASSUMED.turningBack : ASSUMED.mapping;
  const assumed = isRoot ? ASSUMED.root : heading === 0 ? ASSUMED.text : along;
  return {
    ...next,
    objects:
      place.objects *
      (isRoot && namesOne(values.where) ? 1 : Math.min(limit ?? assumed, isRoot ? Infinity : assumed)),
  };
}

/** An edge of a connection stands for its node. */
function nodeTypeOf(type: GraphQLNamedType): GraphQLNamedType {
  const node = isObjectType(type) ? type.getFields().node : undefined;
  return node ? getNamedType(node.type) : type;
}

function namesOne(where: unknown): boolean {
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

function refuse(fault: string): never {
  throw new ApiError('LIMIT_EXCEEDED', `The query ${fault}.`);
}
