import { useState } from 'react';
import { useAdvice } from '../ui/advice';
import { ENTITY_TYPES } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { run, toggleLevel } from './commands';
import { LineRow } from './line-row';
import { LevelChoices, LineButtons, Suggestions } from './line-tools';
import { DEEPEST, entryOf, isEdited, type Line, linesOf } from './lines';
import { messages } from './messages';
import { fetchOutline } from './requests';
import { useStoredCode } from './stored-competencies';
import type { OutlineState } from './use-outline';
import { useRowEvents } from './use-row-events';
import { type Suggestion, useSuggestions } from './use-suggestions';

export function Outliner({ outline, language }: { outline: OutlineState; language: string }) {
  const t = useTranslation(messages);
  const { lines, focus } = outline;
  const index = lines.findIndex(({ id }) => id === focus?.id);
  const current = lines[index];

  // Typing, or a move to another line or layer, reopens the list and takes the highlight off it.
  const typed = `${current?.id ?? ''} ${current?.depth ?? 0} ${current?.text ?? ''}`;
  const [list, setList] = useState({ typed, highlighted: -1, isClosed: false });
  const { highlighted, isClosed } = list.typed === typed ? list : { highlighted: -1, isClosed: false };
  const offered = useSuggestions(lines, index, language);
  const suggestions = isClosed ? [] : offered;
  const pick = (suggestion: Suggestion | undefined) => {
    if (current && suggestion)
      link(outline, current, suggestion, language).catch((error: unknown) =>
        notify((error as Error).message, 'danger'),
      );
  };
  const events = useRowEvents(outline, {
    count: suggestions.length,
    highlighted,
    highlight: (next) => setList({ typed, highlighted: next, isClosed }),
    pick: (at) => pick(suggestions[at]),
    close: () => setList({ typed, highlighted: -1, isClosed: true }),
  });

  const textOf = ({ depth, text }: Line) => ({ entityType: ENTITY_TYPES[depth] ?? '', language, name: text });
  const adviceOn = useAdvice(lines.filter((line) => line.text !== entryOf(line)?.entityName).map(textOf));
  const storedCodeOf = useStoredCode(lines, language);

  return (
    <ol className="outline" aria-label={t('outline')}>
      {lines.map((line, at) => (
        <LineRow
          key={line.id}
          line={line}
          language={language}
          code={entryOf(line)?.entityCode ?? storedCodeOf(line)}
          isEdited={outline.hasChanges && isEdited(lines, at)}
          advice={line.text === entryOf(line)?.entityName ? undefined : adviceOn(textOf(line))}
          focus={line === current ? focus : undefined}
          suggested={line === current && suggestions.length > 0 ? highlighted : undefined}
          events={events}
        >
          {line === current && at > 0 ? (
            <>
              {line.depth === DEEPEST && line.text !== '' && (
                <LevelChoices line={line} onToggle={(level) => toggleLevel(outline, line, level)} />
              )}
              <LineButtons onRun={(command) => run(command, outline, line.id)} />
              {suggestions.length > 0 && (
                <Suggestions suggestions={suggestions} highlighted={highlighted} onPick={pick} />
              )}
            </>
          ) : undefined}
        </LineRow>
      ))}
    </ol>
  );
}

/** Makes a line stand for a stored entry, and brings in what is under that. The user may type on while it loads. */
async function link(
  outline: OutlineState,
  { id }: Line,
  { code, name }: Suggestion,
  language: string,
): Promise<void> {
  outline.update(id, { text: name });
  outline.setFocus({ id, caret: Infinity });
  if (code === undefined) return;
  const [position] = outline.current();
  const [first, ...under] = linesOf(
    await fetchOutline(code, language, position && entryOf(position)?.entityCode),
  );
  const lines = outline.current();
  const index = lines.findIndex((line) => line.id === id);
  const line = lines[index];
  if (first && line?.depth === first.depth && line.text === name)
    outline.change(
      lines.toSpliced(index, 1, { ...line, text: first.text, source: first.source }, ...under),
      undefined,
      id,
    );
}
