import { useMutation } from '@tanstack/react-query';
import type { Schemas } from '../api/client';
import { type Item, useLanguages } from '../api/queries';
import { saveOutline } from '../outline/requests';
import { conflictsIn } from '../ui/field-conflicts';
import { useDraft } from '../ui/use-draft';

/** A child that is still to be created has no code. */
export type Child = Schemas['Neighbour'];

/** Holds an unsaved edit of an entity's children, with the version that it started from to detect conflicts. */
export function useMappingDraft(item: Item, onSaved: () => void) {
  const { current: language } = useLanguages();
  const {
    value: draft,
    set: setDraft,
    isRestored,
  } = useDraft<{
    base: Pick<Item, 'etag' | 'revision'>;
    children: Child[];
  }>(`links ${item.entityCode}`);

  const save = useMutation({
    mutationFn(overwrite: boolean) {
      const children = draft?.children.map(({ entityCode: code, entityName: name, competencies }) => ({
        ...(code ? { code } : { name }),
        competencies,
      }));
      return saveOutline(
        item.entityType,
        { code: item.entityCode, children },
        { language, etag: overwrite ? undefined : draft?.base.etag, overwrite },
      );
    },
    onSuccess() {
      setDraft(undefined);
      onSaved();
    },
  });

  return {
    base: draft?.base,
    children: draft?.children ?? item.children,
    isRestored,
    save,
    hasConflict: conflictsIn(save.error) !== undefined,
    edit: (children: Child[]) =>
      setDraft({ base: draft?.base ?? { etag: item.etag, revision: item.revision }, children }),
    discard() {
      setDraft(undefined);
      save.reset();
    },
  };
}
