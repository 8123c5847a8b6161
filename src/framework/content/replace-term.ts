import { ApiError, baseLanguage, forEachPaced, mapPaced, quoted } from '../../platform/index.js';
import { type Entity, MAX_LENGTH, type Variant } from '../model/entity.js';
import { updateVariant } from '../model/variant-patch.js';
import type { View } from '../snapshot/view.js';
import type { Edit } from '../store/edit.js';
import type { Store } from '../store/store.js';
import { TRANSLATED } from '../translations/texts.js';
import type { OutdatedTerm } from './outdated-term.js';

/**
 * Returns the write that replaces a term in the names, descriptions and levels of one language and its regional forms.
 * The framework is searched here, so that other writers do not wait for that.
 */
export async function termReplacement(
  { snapshots }: Store,
  { snapshot, overlay }: View,
  term: OutdatedTerm,
  language: string,
) {
  const variantsOf = ({ variants }: Entity) =>
    variants.filter(
      (variant) =>
        [variant.language, baseLanguage(variant.language)].includes(language) &&
        TRANSLATED.some(([, textOf]) => term.isIn(textOf(variant) ?? '')),
    );
  const found = [...overlay.keys()];
  for await (const states of snapshots.statesOf(snapshot.entities, snapshot))
    found.push(
      ...(await mapPaced(states, (state) => (variantsOf(state).length > 0 ? state.uid : undefined))),
    );

  return async ({ draft, past, revision, stamp }: Edit): Promise<Entity[]> => {
    await draft.loadByUid([
      ...found,
      ...(await past.changedBetween(snapshot.head.revision, revision, ['variants'])),
    ]);
    const changed: Entity[] = [];
    await forEachPaced(draft.changes, ({ after: entity }) => {
      const variants = entity ? variantsOf(entity) : [];
      if (!entity || variants.length === 0) return;
      for (const variant of variants)
        updateVariant(entity, variant, patchOf(variant, term, entity.code), stamp);
      changed.push(entity);
    });
    return changed;
  };
}

function patchOf(variant: Variant, term: OutdatedTerm, code: string) {
  function replaced(text: string | null, part: 'name' | 'description'): string | undefined {
    if (text === null || !term.isIn(text)) return undefined;
    const result = term.replacedIn(text);
    if (Array.from(result).length <= MAX_LENGTH[part]) return result;
    throw new ApiError(
      'LIMIT_EXCEEDED',
      `A ${part} of ${quoted(code)} would become too long. Shorten it first.`,
    );
  }
  const textsOf = ({ name, description }: { name: string | null; description: string | null }) => ({
    name: replaced(name, 'name'),
    description: replaced(description, 'description'),
  });
  return {
    ...textsOf(variant),
    levels: variant.levels.map((level) => ({ number: level.number, ...textsOf(level) })),
  };
}
