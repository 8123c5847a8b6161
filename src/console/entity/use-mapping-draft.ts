import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError } from '../api/api-error';
import { api, authorQuery, type Schemas } from '../api/client';
import { fetchItem, type Item, useLanguages } from '../api/queries';

export type Child = Schemas['Neighbour'];

/** Thrown when someone else has changed the entity's children since the edit began. */
export class MappingConflict extends Error {
  constructor(readonly theirs: Item) {
    super('Someone else changed the links during this edit.');
  }
}

const childrenFingerprint = ({ children }: Item) =>
  JSON.stringify(children.map(({ entityCode, competencies }) => [entityCode, competencies]));

/** Holds an unsaved edit of an entity's children, with the revision that it started from to detect conflicts. */
export function useMappingDraft(item: Item, onSaved: () => void) {
  const { requested } = useLanguages();
  const [draft, setDraft] = useState<{ base: Item; children: Child[] }>();

  async function send(base: Item, children: Child[]): Promise<void> {
    const parent = { parentEntityType: base.entityType, parentEntityCode: base.entityCode };
    const pairs = children.map(({ entityType, entityCode, competencies }) => ({
      ...parent,
      childEntityType: entityType,
      childEntityCode: entityCode,
      competencies,
    }));
    try {
      await api.POST('/v1/entity/mapping', {
        body: pairs.length > 0 ? pairs : [parent],
        params: { query: authorQuery(), header: { 'If-Match': base.etag } },
      });
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== 'EDIT_CONFLICT') throw error;
      const theirs = await fetchItem(base.entityCode, requested);
      if (childrenFingerprint(theirs) !== childrenFingerprint(base)) throw new MappingConflict(theirs);
      if (theirs.etag === base.etag) throw error;
      // The other edit left the children unchanged, so there is no real conflict. Retry on the newer revision.
      await send(theirs, children);
    }
  }

  const save = useMutation({
    mutationFn: (base: Item) => send(base, draft?.children ?? []),
    onSuccess() {
      setDraft(undefined);
      onSaved();
    },
  });

  return {
    base: draft?.base,
    children: draft?.children ?? item.children,
    save,
    edit: (children: Child[]) => setDraft({ base: draft?.base ?? item, children }),
    discard() {
      setDraft(undefined);
      save.reset();
    },
  };
}
