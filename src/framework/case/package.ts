import type { Schemas } from '../../contract/index.js';
import { bestVariant } from '../../platform/index.js';
import { levelsInUse, type Mapping, type Selection } from '../exports/selection.js';
import { sortKeyOf } from '../model/codes.js';
import type { Entity, Level } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import type { CaseDocument } from './document.js';
import { ownedIdentifier } from './identifiers.js';
import { type ItemType, itemTypes } from './item-types.js';
import { linkTo, uriOf } from './snapshot.js';

type Item = Schemas['CFPckgItem'];
type Association = Schemas['CFPckgAssociation'];

/**
 * Presents a selection of entities as CASE items and associations. CASE consumers draw a tree from `isChildOf`, so a
 * shared role or activity `isChildOf` its first parent and `isPartOf` the others. Competencies are direct children of
 * the document.
 */
export class CasePackage {
  readonly types: ReturnType<typeof itemTypes>;
  readonly #levelsOf: (competency: Entity) => Level[];
  readonly #firstParents = new Map<Entity, Entity>();
  readonly #links = new Map<string, Schemas['CaseLink']>();

  constructor(
    readonly caseDocument: CaseDocument,
    private readonly selection: Selection,
    /** When each entity was last written, by uid. */
    private readonly writtenAt: Map<string, string>,
  ) {
    this.types = itemTypes(caseDocument.snapshot);
    this.#levelsOf = levelsInUse(selection, caseDocument);
    for (const { parent, child } of selection.mappings) {
      if (child.type !== 'COMPETENCY' && !this.#firstParents.has(child))
        this.#firstParents.set(child, parent);
    }
  }

  *items(entities = this.selection.entities): Generator<Item> {
    for (const entity of entities) {
      const text = bestVariant(
        entity.variants,
        this.caseDocument.language,
        this.caseDocument.defaultLanguage,
      );
      const translations = entity.variants
        .filter((variant) => variant !== text)
        .map(({ language, name, otherNames, description }) => ({
          language,
          name,
          ...(otherNames && { otherNames }),
          ...(description && { description }),
        }));
      yield {
        ...this.#item(entity, undefined, ENTITY_TYPES[entity.type].label, text),
        language: text?.language,
        extensions: {
          entityId: text?.entityId,
          ...(text?.otherNames && { otherNames: text.otherNames }),
          translations,
        },
      };
      for (const level of this.#levelsOf(entity)) {
        const source = entity.variants.find(({ levels }) => levels.includes(level));
        yield { ...this.#item(entity, level.number, 'Level', level), language: source?.language };
      }
    }
  }

  *associations(): Generator<Association> {
    const { cfDocument } = this.caseDocument;
    const topLevel = this.selection.entities
      .filter((entity) => !this.#firstParents.has(entity))
      .map((entity) => ({ entity, order: sortKeyOf(entity.code) }))
      .sort((a, b) => (a.order < b.order ? -1 : 1));
    for (const [index, { entity }] of topLevel.entries()) {
      const documentLink = linkTo(cfDocument, cfDocument.title);
      yield this.#association(entity, 'isChildOf', this.#link(entity), documentLink, index + 1);
      for (const { number } of this.#levelsOf(entity))
        yield this.#association(entity, 'isChildOf', this.#link(entity, number), this.#link(entity), number);
    }
    for (const mapping of this.selection.mappings) yield* this.#associationsOf(mapping);
  }

  #associationsOf({ parent, child, levels, order }: Mapping): Association[] {
    const parentLink = this.#link(parent);
    const childLink = this.#link(child);
    if (child.type !== 'COMPETENCY') {
      const type = this.#firstParents.get(child) === parent ? 'isChildOf' : 'isPartOf';
      return [this.#association(parent, type, childLink, parentLink, order)];
    }
    if (levels.length === 0) return [this.#association(parent, 'isRelatedTo', parentLink, childLink, order)];
    return levels.map((level) =>
      this.#association(parent, 'hasSkillLevel', parentLink, this.#link(child, level), order),
    );
  }

  #item(entity: Entity, level: number | undefined, type: ItemType, text?: Omit<Level, 'number'>): Item {
    const { identifier, uri, title } = this.#link(entity, level);
    const name = text?.name ?? '';
    return {
      identifier,
      uri,
      humanCodingScheme: title,
      fullStatement: name === '' ? title : name,
      ...(text?.description && { notes: text.description }),
      CFItemType: type,
      CFItemTypeURI: linkTo(this.types[type], type),
      lastChangeDateTime: this.#lastChangeOf(entity),
    };
  }

  #association(
    owner: Entity,
    associationType: Association['associationType'],
    originNodeURI: Schemas['CaseLink'],
    destinationNodeURI: Schemas['CaseLink'],
    sequenceNumber: number,
  ): Association {
    const identifier = ownedIdentifier(owner.uid, originNodeURI.identifier, destinationNodeURI.identifier);
    const uri = uriOf(this.caseDocument.snapshot, 'CFAssociations', identifier);
    // The type and sequence number also depend on entities other than the owner, so any revision may have changed them.
    const lastChangeDateTime = this.caseDocument.snapshot.changedAt;
    return {
      identifier,
      uri,
      associationType,
      sequenceNumber,
      originNodeURI,
      destinationNodeURI,
      lastChangeDateTime,
    };
  }

  #link({ uid, code }: Entity, level?: number): Schemas['CaseLink'] {
    const key = `${level ?? 0} ${uid}`;
    let link = this.#links.get(key);
    if (!link) {
      const identifier = itemIdentifier(uid, this.caseDocument.language, level);
      link = {
        title: level ? `${code}-L${level}` : code,
        identifier,
        uri: uriOf(this.caseDocument.snapshot, 'CFItems', identifier),
      };
      this.#links.set(key, link);
    }
    return link;
  }

  #lastChangeOf({ uid }: Entity): string {
    return this.writtenAt.get(uid) ?? this.caseDocument.snapshot.changedAt;
  }
}

function itemIdentifier(uid: string, language: string, level = 0): string {
  return ownedIdentifier(uid, language, level);
}
