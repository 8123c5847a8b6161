import type { Schemas } from '../../contract/index.js';
import { bestVariant } from '../../platform/index.js';
import { adviceOn } from '../content/advice.js';
import type { GuidanceByLanguage } from '../content/word-lists.js';
import type { ChildrenChange } from '../mappings/links.js';
import type { Child, CodedVariant, Entity, Variant } from '../model/entity.js';
import { ENTITY_HEADER, entityCells } from '../sheets/entity-columns.js';
import type { Draft } from '../store/draft.js';

type VariantOutcome = keyof Schemas['VariantCounts'];
type MappingOutcome = keyof Schemas['MappingCounts'];
type Changes = Schemas['FieldChanges'];

const MAX_LISTED = 10_000;

/** Counts the changes that an upload makes. For a dry run, it also lists them. */
export class Plan {
  readonly variantCounts = { created: 0, updated: 0, unchanged: 0 };
  readonly mappingCounts = { created: 0, updated: 0, unchanged: 0, removed: 0 };
  readonly #variants: Record<VariantOutcome, Omit<Schemas['PlannedVariant'], 'isNewEntity'>[]> = {
    created: [],
    updated: [],
    unchanged: [],
  };
  readonly #mappings: Record<MappingOutcome, { parent: string; child: Child; changes: Changes }[]> = {
    created: [],
    updated: [],
    unchanged: [],
    removed: [],
  };

  constructor(
    private readonly keepsLists: boolean,
    private readonly guidance: GuidanceByLanguage | undefined,
  ) {}

  variant(outcome: VariantOutcome, record: CodedVariant, before?: Variant): void {
    if (++this.variantCounts[outcome] > MAX_LISTED || !this.keepsLists) return;
    const { type: entityType, code, variant } = record;
    const changes =
      before && outcome === 'updated' ? changedColumns({ ...record, variant: before }, record) : [];
    this.#variants[outcome].push({
      entityType,
      code,
      languageCode: variant.language,
      name: variant.name,
      changes,
      advice:
        outcome === 'unchanged' ? [] : adviceOn(entityType, variant, this.guidance?.of(variant.language)),
    });
  }

  relinking({ parent, before, named }: ChildrenChange): void {
    const childUids = new Set(parent.children.map(({ uid }) => uid));
    // Order is compared only among the children that are kept, so that adding or removing one child does not report all
    // the later ones as moved.
    const kept = new Map(
      before.filter(({ uid }) => childUids.has(uid)).map((child, index) => [child.uid, { child, index }]),
    );
    let index = 0;
    for (const child of parent.children) {
      const old = kept.get(child.uid);
      const changes = old && [
        ...changeOf('competency_list', old.child.levels.join(), child.levels.join()),
        ...changeOf('order', String(old.index + 1), String(++index)),
      ];
      const outcome = changes ? (changes.length > 0 ? 'updated' : 'unchanged') : 'created';
      if (named.has(child.uid)) this.#mapping(outcome, parent.code, child, changes);
    }
    for (const child of before) if (!childUids.has(child.uid)) this.#mapping('removed', parent.code, child);
  }

  async lists(
    draft: Draft,
    defaultLanguage: string,
  ): Promise<Omit<NonNullable<Schemas['Plan']>, 'tree'> | null> {
    if (!this.keepsLists) return null;
    // The sheets do not name the children that they unlink, so the draft may not have loaded those yet.
    await draft.loadByUid(this.#mappings.removed.map(({ child }) => child.uid));
    const nameOf = (entity: Entity | undefined) =>
      bestVariant(entity?.variants ?? [], defaultLanguage, defaultLanguage)?.name ?? '';
    const listOf = (outcome: MappingOutcome) =>
      this.#mappings[outcome].map(({ parent, child: { uid, levels }, changes }) => ({
        parentEntityCode: parent,
        parentEntityName: nameOf(draft.find(parent)),
        childEntityCode: draft.findByUid(uid)?.code ?? uid,
        childEntityName: nameOf(draft.findByUid(uid)),
        competencies: [...levels],
        changes,
      }));
    const newCodes = new Set(
      draft.changes.flatMap(({ before, after }) => (after && !before ? after.code : [])),
    );
    const variantsOf = (outcome: VariantOutcome) =>
      this.#variants[outcome].map((variant) => ({ ...variant, isNewEntity: newCodes.has(variant.code) }));
    return {
      variants: {
        created: variantsOf('created'),
        updated: variantsOf('updated'),
        unchanged: variantsOf('unchanged'),
      },
      mappings: {
        created: listOf('created'),
        updated: listOf('updated'),
        unchanged: listOf('unchanged'),
        removed: listOf('removed'),
      },
      truncated: [this.variantCounts, this.mappingCounts].some(
        (counts) => Math.max(...Object.values(counts)) > MAX_LISTED,
      ),
    };
  }

  #mapping(outcome: MappingOutcome, parent: string, child: Child, changes: Changes = []): void {
    if (++this.mappingCounts[outcome] <= MAX_LISTED && this.keepsLists)
      this.#mappings[outcome].push({ parent, child, changes });
  }
}

function changedColumns(before: CodedVariant, after: CodedVariant): Changes {
  const from = entityCells(before);
  const to = entityCells(after);
  const changes = ENTITY_HEADER.flatMap((column, index) => changeOf(column, from[index], to[index]));
  // Every update changes the date and author, so those columns are listed only if nothing else changed.
  const contentChanges = changes.filter(({ field }) => !field.startsWith('updated_'));
  return contentChanges.length > 0 ? contentChanges : changes;
}

function changeOf(field: string, from = '', to = ''): Changes {
  return from === to ? [] : [{ field, from: from === '' ? null : from, to: to === '' ? null : to }];
}
