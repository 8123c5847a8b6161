import type { Schemas } from '../../contract/index.js';
import { bestVariant, mapPaced, type Past, type Run } from '../../platform/index.js';
import { type Entity, type Variant, variantIn } from '../model/entity.js';
import { ALL_TYPES, type EntityType } from '../model/entity-types.js';
import { isRetired } from '../model/retirement.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { View } from '../snapshot/view.js';
import { staleTranslations } from './stale.js';
import { lacksSomeOf, TRANSLATED } from './texts.js';

export interface WorkRequest {
  language: string;
  defaultLanguage: string;
  root: string | undefined;
  type: EntityType | undefined;
  includeDone: boolean;
  offset: number;
  limit: number;
}

interface Task {
  entity: SlimEntity;
  sourceLanguage: string;
  state: Schemas['TranslationTask']['state'];
  /** When a stale translation was last known to be right, in milliseconds. */
  checkedAt: number | undefined;
}

/** What there is to translate into a language: under a root in the order of its outline, and else a type at a time. */
export async function readWorkList(
  view: View,
  run: Run,
  request: WorkRequest,
): Promise<Schemas['TranslationList']> {
  const { language, defaultLanguage, root, type, offset, limit } = request;
  const { snapshot, overlay } = view;
  const all =
    root === undefined
      ? ALL_TYPES.flatMap((each) => snapshot.ofType(each))
      : inOutlineOrder(snapshot, snapshot.get(root));
  const entities = all.filter((entity) => entity.type === (type ?? entity.type) && !isRetired(entity));
  const stale = await staleTranslations(entities, run, { translation: language, defaultLanguage }, overlay);
  const checkedAt = new Map(stale.map((finding) => [finding.entity, finding.checkedAt]));
  const tasks = await mapPaced(entities, (entity) => taskOf(entity, checkedAt.get(entity), request));
  const open = tasks.filter(({ state }) => state !== 'done');
  const listed = request.includeDone ? tasks : open;
  return {
    language,
    entities: tasks.length,
    done: tasks.length - open.length,
    total: listed.length,
    entity: await present(listed.slice(offset, offset + limit), view, language),
  };
}

function inOutlineOrder(snapshot: Snapshot, root: SlimEntity): SlimEntity[] {
  const visited = new Set<SlimEntity>();
  function visit(entity: SlimEntity): void {
    if (visited.has(entity)) return;
    visited.add(entity);
    for (const { child } of snapshot.mappingsOf(entity)) visit(child);
  }
  visit(root);
  return [...visited];
}

function taskOf(
  entity: SlimEntity,
  checkedAt: number | undefined,
  { language, defaultLanguage }: WorkRequest,
): Task | undefined {
  const target = entity.variants.find((variant) => variant.language === language);
  const others = entity.variants.filter((variant) => variant !== target);
  const source =
    (language === defaultLanguage && target
      ? target
      : bestVariant(others, defaultLanguage, defaultLanguage)) ?? target;
  if (!source) return undefined;
  const written =
    checkedAt !== undefined ? 'stale' : target && lacksSomeOf(source, target) ? 'partial' : 'done';
  return { entity, sourceLanguage: source.language, state: target ? written : 'missing', checkedAt };
}

async function present(tasks: Task[], view: View, language: string) {
  const states = await view.statesOf(tasks.map(({ entity }) => entity.uid));
  const earlier = await statesWhenChecked(tasks, view.past);
  return mapPaced(
    tasks,
    ({ entity: { uid, type, code }, sourceLanguage, state }): Schemas['TranslationTask'] => {
      const textIn = (
        entity: Entity | undefined,
        tag: string,
        textOf: (variant: Variant) => string | null | undefined,
      ) => {
        const variant = entity && variantIn(entity, tag);
        return (variant && textOf(variant)) ?? '';
      };
      const texts = TRANSLATED.map(([field, textOf]) => {
        const source = textIn(states.get(uid), sourceLanguage, textOf);
        const before = earlier.has(uid) ? textIn(earlier.get(uid), sourceLanguage, textOf) : source;
        return {
          field,
          source,
          target: textIn(states.get(uid), language, textOf),
          formerSource: before === source ? null : before,
        };
      });
      return {
        entityType: type,
        entityCode: code,
        sourceLanguage,
        state,
        texts: texts.filter(({ source, target }) => source || target),
      };
    },
  );
}

async function statesWhenChecked(tasks: Task[], past: Past<Entity>): Promise<Map<string, Entity>> {
  const revisions = new Map<number, number>();
  const records = [];
  for (const { entity, checkedAt } of tasks) {
    if (checkedAt === undefined) continue;
    if (!revisions.has(checkedAt)) revisions.set(checkedAt, await past.revisionAt(checkedAt));
    records.push({ uid: entity.uid, revision: revisions.get(checkedAt) ?? 0 });
  }
  return new Map((await past.lastStatesOf(records)).flatMap((state) => (state ? [[state.uid, state]] : [])));
}
