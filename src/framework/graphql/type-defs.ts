import { statement } from '../../platform/index.js';
import { ALL_TYPES, ENTITY_TYPES, type EntityType } from '../model/entity-types.js';

const PLURALS = { POSITION: 'positions', ROLE: 'roles', ACTIVITY: 'activities', COMPETENCY: 'competencies' };

const cypher = (name: string) =>
  `@cypher(statement: ${JSON.stringify(statement(`framework/graphql/${name}`).text)}, columnName: "result")`;

const LEVEL_FIELDS = `
  number: Int!
  name: String
  description: String`;

const VARIANT_FIELDS = `
  language: String!
  name: String!
  "What else it is called. Null if nothing."
  otherNames: [String!]
  description: String
  "How other systems refer to the entity."
  entityId: String
  type: String
  area: String
  status: String
  level: String
  levelId: String
  source: String
  "A JSON object, as text."
  additionalProperties: String`;

function entityFields(isInterface: boolean): string {
  return `
    code: String!
    "The code in lower case, for matching it as REST does."
    key: String!
    "Sorts C2 before C10."
    sortKey: String @filterable(byValue: false)
    "The name in the default language."
    name: String
    "The text in this language, or else in its fallback. Without the argument, the default language is used."
    text(language: String): Text ${isInterface ? '' : `${cypher('text')} @filterable(byValue: false) @sortable(byValue: false)`}
    variants: [Variant!]! ${isInterface ? '@declareRelationship' : '@relationship(type: "HAS_VARIANT", direction: OUT, aggregate: false)'}`;
}

function mappingField(to: EntityType, parent: EntityType, direction: 'IN' | 'OUT'): string {
  const { edge } = ENTITY_TYPES[parent];
  const properties = edge === 'REQUIRES' ? 'Requirement' : 'Mapping';
  const relationship = `type: "${edge ?? ''}", direction: ${direction}, properties: "${properties}", aggregate: false`;
  return `${PLURALS[to]}: [${ENTITY_TYPES[to].label}!]! @relationship(${relationship})`;
}

function entityType(type: EntityType): string {
  const { label, child } = ENTITY_TYPES[type];
  const parent = ALL_TYPES.find((each) => ENTITY_TYPES[each].child === type);
  return `
    type ${label} implements Entity @node(labels: ["${label}"]) @plural(value: "${PLURALS[type]}") {
      ${entityFields(false)}
      ${parent ? mappingField(parent, parent, 'IN') : ''}
      ${child ? mappingField(child, type, 'OUT') : ''}
    }`;
}

/** The schema names only the framework's labels and relationships, so GraphQL cannot reach any other data. */
export const TYPE_DEFS = `
  extend schema @query(read: true, aggregate: false) @mutation(operations: []) @subscription(events: [])

  "An instant in ISO 8601."
  scalar Instant

  "A position, a role, an activity or a competency."
  interface Entity {${entityFields(true)}
  }
  ${ALL_TYPES.map(entityType).join('\n')}

  "An entity's text in one language."
  type Variant @node {${VARIANT_FIELDS}
    createdAt: Instant @filterable(byValue: false)
    updatedAt: Instant @filterable(byValue: false)
    entity: Entity ${cypher('variant-entity')}
    levels: [Level!]! @relationship(type: "HAS_LEVEL", direction: OUT, aggregate: false)
  }

  type Level @node {${LEVEL_FIELDS}
    variant: Variant ${cypher('level-variant')}
  }

  "The best variant for a language. Fallback applies to each level separately."
  type Text {${VARIANT_FIELDS}
    levels: [LevelText!]!
  }

  type LevelText {${LEVEL_FIELDS}
    language: String!
  }

  type Mapping @relationshipProperties {
    "The child's place among its siblings."
    order: Int
  }

  type Requirement @relationshipProperties {
    "The competency's place among its siblings."
    order: Int
    "The levels that the activity needs."
    levels: [Int!]
  }

  type Query {
    "Finds an entity by its code, in any letter case, or by a code that it had before a rename."
    entity(code: String!): Entity ${cypher('entity')}
  }
`;
