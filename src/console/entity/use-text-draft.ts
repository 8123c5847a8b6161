import { useMutation, useQueryClient } from '@tanstack/react-query';
import { api } from '../api/client';
import type { Item } from '../api/queries';
import { conflictsIn } from '../ui/field-conflicts';
import { useDraft } from '../ui/use-draft';
import { type Field, type Fields, patchOf } from './text-fields';

type Edits = Partial<Record<string, Fields>>;

/** Holds unsaved edits of an entity's texts by language, with the version that they started from to detect conflicts. */
export function useTextDraft(item: Item, onSaved: () => void) {
  const queries = useQueryClient();
  const {
    value: draft,
    set: setDraft,
    isRestored,
  } = useDraft<{ etag: string; edits: Edits }>(`text ${item.entityCode}`);
  const edits = draft?.edits ?? {};

  /** Keeps the edits that pass the test. */
  function keep(all: Edits, isKept: (language: string, field: string) => boolean): void {
    const kept = Object.entries(all)
      .map(
        ([language, fields = {}]) =>
          [
            language,
            Object.fromEntries(Object.entries(fields).filter(([field]) => isKept(language, field))),
          ] as const,
      )
      .filter(([, fields]) => Object.keys(fields).length > 0);
    setDraft(
      kept.length > 0 ? { etag: draft?.etag ?? item.etag, edits: Object.fromEntries(kept) } : undefined,
    );
  }

  const save = useMutation({
    mutationFn(overwrite: boolean) {
      const body = Object.entries(edits).map(([languageCode, fields = {}]) => ({
        code: item.entityCode,
        languageCode,
        ...patchOf(fields),
      }));
      return api.PUT('/v1/entity/translations', {
        body,
        params: { header: { 'If-Match': overwrite ? undefined : draft?.etag } },
      });
    },
    onSuccess() {
      setDraft(undefined);
      onSaved();
    },
    onError: () => queries.invalidateQueries({ queryKey: ['item'] }),
  });
  const conflicts = conflictsIn(save.error);

  return {
    edits,
    hasChanges: draft !== undefined,
    isRestored,
    save,
    conflicts,
    /** @param value undefined if the field is as it is stored */
    edit: (language: string, field: Field, value: string | undefined) => {
      const all = { ...edits, [language]: { ...edits[language], [field]: value } };
      keep(all, (...place) => value !== undefined || place.join() !== [language, field].join());
    },
    keepTheirs: () => {
      keep(
        edits,
        (language, field) =>
          conflicts?.length !== 0 &&
          !conflicts?.some((each) => each.language === language && each.field === field),
      );
      save.reset();
    },
    discard: () => {
      setDraft(undefined);
      save.reset();
    },
  };
}
