import { type KeyboardEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { type Command, enter, paste, run, toggleLevel } from './commands';
import type { RowEvents } from './line-row';
import { endOf, type Line, movedTo } from './lines';
import type { OutlineState } from './use-outline';

/** The list of suggestions under the line that has the focus. */
export interface SuggestionList {
  count: number;
  /** -1 while none is highlighted. */
  highlighted: number;
  highlight: (index: number) => void;
  pick: (index: number) => void;
  close: () => void;
}

const COMMANDS: Partial<Record<string, Command>> = {
  Tab: 'indent',
  'Shift+Tab': 'outdent',
  'Alt+ArrowUp': 'up',
  'Alt+ArrowDown': 'down',
  'Alt+Delete': 'remove',
};

export function useRowEvents(outline: OutlineState, list: SuggestionList): RowEvents {
  const latest = useRef({ outline, list });
  useLayoutEffect(() => {
    latest.current = { outline, list };
  });
  const dragged = useRef<string>(undefined);
  return useMemo(() => {
    const indexOf = (id: string | undefined) =>
      latest.current.outline.current().findIndex((line) => line.id === id);
    const dropped = (id: string) =>
      dragged.current
        ? movedTo(latest.current.outline.current(), indexOf(dragged.current), indexOf(id))
        : undefined;
    return {
      key(line, event) {
        // While an input method composes a Hindi word, Enter and the arrows are its own.
        if (event.nativeEvent.isComposing) return;
        const { outline, list } = latest.current;
        if (handleListKey(chordOf(event), list) || handleLineKey(event, line, outline))
          event.preventDefault();
      },
      update: (id, fields) => latest.current.outline.update(id, fields),
      focus(id) {
        if (latest.current.outline.focus?.id !== id) latest.current.outline.setFocus({ id });
      },
      paste: (line, text) => paste(latest.current.outline, line, text),
      drag: (id) => (dragged.current = id),
      dropSide(id) {
        const order = dropped(id)?.map((line) => line.id);
        return order && (order.indexOf(dragged.current ?? '') < order.indexOf(id) ? 'before' : 'after');
      },
      drop: (id) =>
        latest.current.outline.change(dropped(id), { id: dragged.current ?? id, caret: Infinity }),
    };
  }, []);
}

/** Letters and digits are named by their place on the keyboard, so that shortcuts work in every layout. */
function chordOf({ key, code, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? key;
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

function handleListKey(
  chord: string,
  { count, highlighted, highlight, pick, close }: SuggestionList,
): boolean {
  if (count === 0) return false;
  if (chord === 'ArrowDown' && highlighted < count - 1) highlight(highlighted + 1);
  else if (chord === 'ArrowUp' && highlighted >= 0) highlight(highlighted - 1);
  else if (chord === 'Enter' && highlighted >= 0) pick(highlighted);
  else if (chord === 'Escape') close();
  else return false;
  return true;
}

function handleLineKey(
  event: KeyboardEvent<HTMLTextAreaElement>,
  line: Line,
  outline: OutlineState,
): boolean {
  const chord = chordOf(event);
  const { selectionStart: caret, value, offsetHeight } = event.currentTarget;
  const lines = outline.current();
  const index = lines.findIndex(({ id }) => id === line.id);
  const command = COMMANDS[chord];
  // In a text of several rows, the arrows first move within it.
  const isOneRow = offsetHeight < 2 * parseFloat(getComputedStyle(event.currentTarget).lineHeight);
  const neighbour = {
    ArrowUp: (isOneRow || caret === 0) && lines[index - 1],
    ArrowDown: (isOneRow || caret === value.length) && lines[index + 1],
  }[chord];
  if (command && index > 0) run(command, outline, line.id, caret);
  else if (
    chord === 'Enter' ||
    chord === 'Shift+Enter' ||
    (chord === 'Tab' && value !== '' && lines[1]?.text === '')
  )
    enter(outline, line, caret);
  else if (chord === 'Backspace' && value === '' && endOf(lines, index) === index + 1)
    run('remove', outline, line.id);
  else if (neighbour) outline.setFocus({ id: neighbour.id, caret: Infinity });
  else if (/^Alt\+[1-5]$/.test(chord)) toggleLevel(outline, line, Number(chord.at(-1)));
  else if (chord === 'Alt+O') outline.update(line.id, { separate: !line.separate });
  else if (chord === 'Ctrl+Z') outline.travel('past');
  else if (chord === 'Ctrl+Shift+Z' || chord === 'Ctrl+Y') outline.travel('future');
  // Tab changes the layer here, so Escape is the way out for someone without a mouse.
  else if (chord === 'Escape') document.querySelector<HTMLElement>('[data-save], #outline-keys')?.focus();
  else return false;
  return true;
}
