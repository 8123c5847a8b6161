import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiFailure } from '../api/api-error';
import { api, author, type Schemas } from '../api/client';
import { fetchItem, type Item, useLanguages } from '../api/queries';

export type Child = Schemas['Neighbour'];

/** Someone else saved other children first. */
export class MappingConflict extends Error {
  constructor(readonly theirs: Item) {
    super('The links were changed meanwhile.');
  }
}

const outline = ({ children }: Item) =>
  JSON.stringify(children.map(({ entityCode, competencies }) => [entityCode, competencies]));

/** An edit of an entity's children, which remembers the revision that it started from. */
export function useMappingDraft(item: Item, onSaved: () => void) {
  const { asked } = useLanguages();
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
        params: { query: author(), header: { 'If-Match': String(base.revision) } },
      });
    } catch (error) {
      if (!(error instanceof ApiFailure) || error.code !== 'EDIT_CONFLICT') throw error;
      const theirs = await fetchItem(base.entityCode, asked);
      if (outline(theirs) !== outline(base)) throw new MappingConflict(theirs);
      if (theirs.revision <= base.revision) throw error;
      // Only its text was changed, which this edit leaves alone.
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
