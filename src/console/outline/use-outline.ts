import { useRef, useState } from 'react';
import { useDraft } from '../ui/use-draft';
import type { Line } from './lines';

interface Draft {
  lines: Line[];
  /** The version of the framework that the edit began from. */
  etag: string | undefined;
}

export interface Focus {
  id: string;
  /** Set to move the caret there. Infinity is the end of the text. */
  caret?: number;
}

const MAX_UNDO = 200;

export type OutlineState = ReturnType<typeof useOutline>;

/** The lines being edited, with the focus and an undo history. */
export function useOutline(name: string, stored: Draft) {
  const { value: draft, get, set: setDraft, isRestored } = useDraft<Draft>(name);
  const [focus, setFocus] = useState<Focus>();
  const history = useRef({ past: [] as Line[][], future: [] as Line[][], typingIn: '' });
  const current = () => (get() ?? stored).lines;
  const show = (lines: Line[]) => setDraft({ ...(get() ?? stored), lines });

  /** @param typingIn the id of a line whose text changed, so that a run of keys is undone as one step */
  function change(lines: Line[] | undefined, next?: Focus, typingIn = ''): void {
    if (!lines) return;
    const { past, typingIn: before } = history.current;
    const isSameRun = typingIn !== '' && typingIn === before;
    history.current = {
      past: isSameRun ? past : [...past.slice(-MAX_UNDO), current()],
      future: [],
      typingIn,
    };
    show(lines);
    if (next) setFocus(next);
  }

  function travel(from: 'past' | 'future'): void {
    const lines = history.current[from].pop();
    if (!lines) return;
    const shown = current();
    history.current[from === 'past' ? 'future' : 'past'].push(shown);
    history.current.typingIn = '';
    const differs = lines.findIndex((line, index) => line !== shown[index]);
    const { id = '' } =
      lines[lines.length < shown.length ? Math.max(0, differs - 1) : differs] ?? lines.at(-1) ?? {};
    show(lines);
    setFocus({ id, caret: Infinity });
  }

  return {
    ...(draft ?? stored),
    current,
    hasChanges: draft !== undefined,
    isRestored,
    focus,
    setFocus,
    change,
    travel,
    update(id: string, fields: Partial<Line>) {
      const lines = current().map((line) => (line.id === id ? { ...line, ...fields } : line));
      change(lines, undefined, 'text' in fields ? id : '');
    },
    discard() {
      history.current = { past: [], future: [], typingIn: '' };
      setDraft(undefined);
    },
  };
}
