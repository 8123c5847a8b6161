import { GripVertical } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Schemas } from '../api/client';
import { AdviceNotes } from '../ui/advice';
import { Code, FallbackMark, RetiredMark } from '../ui/entity-labels';
import { ENTITY_TYPES } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { DEEPEST, entryOf, type Line } from './lines';
import { messages } from './messages';
import { SharedNotice } from './shared-notice';
import type { Focus } from './use-outline';

/** These keep their identity between renders, so that a key press renders only its own line. */
export interface RowEvents {
  key: (line: Line, event: KeyboardEvent<HTMLTextAreaElement>) => void;
  update: (id: string, fields: Partial<Line>) => void;
  focus: (id: string) => void;
  paste: (line: Line, text: string) => void;
  drag: (id: string | undefined) => void;
  /** Where the dragged line would land if it were dropped on this one. */
  dropSide: (id: string) => 'before' | 'after' | undefined;
  drop: (id: string) => void;
}

interface RowProps {
  line: Line;
  language: string;
  /** Undefined if saving would create an entry for the line. */
  code: string | undefined;
  isEdited: boolean;
  advice: Schemas['Advice'][] | undefined;
  /** Set while this line has the focus. */
  focus: Focus | undefined;
  /** The index of the highlighted suggestion, or -1 for none, while suggestions are shown. */
  suggested: number | undefined;
  events: RowEvents;
  children?: ReactNode;
}

export const LineRow = memo(function LineRow(props: RowProps) {
  const { line, language, code, focus, suggested, events, children } = props;
  const t = useTranslation(messages);
  const input = useRef<HTMLTextAreaElement>(null);
  const [dropSide, setDropSide] = useState<string>();
  const type = ENTITY_TYPES[line.depth] ?? 'POSITION';
  const entry = entryOf(line);

  useLayoutEffect(() => {
    if (focus?.caret === undefined || !input.current) return;
    const caret = Math.min(focus.caret, input.current.value.length);
    input.current.focus();
    input.current.setSelectionRange(caret, caret);
  }, [focus]);

  return (
    <li
      className="line"
      data-type={type}
      data-current={focus !== undefined}
      data-drop={dropSide}
      aria-level={line.depth + 1}
      onDragOver={(event) => {
        const side = events.dropSide(line.id);
        if (side) event.preventDefault();
        setDropSide(side);
      }}
      onDragLeave={() => setDropSide(undefined)}
      onDrop={(event) => {
        event.preventDefault();
        setDropSide(undefined);
        events.drop(line.id);
      }}
    >
      <div className="line-main">
        <span
          className="line-handle"
          draggable={line.depth > 0}
          title={t('dragHint')}
          onDragStart={({ dataTransfer, currentTarget }) => {
            dataTransfer.setData('application/x-cadre-line', line.id);
            dataTransfer.setDragImage(currentTarget.parentElement ?? currentTarget, 0, 0);
            events.drag(line.id);
          }}
          onDragEnd={() => events.drag(undefined)}
        >
          <GripVertical size={14} aria-hidden />
          <span className="type-dot" />
        </span>
        <span className="line-text" data-text={line.text}>
          <textarea
            ref={input}
            rows={1}
            dir="auto"
            lang={entry?.language ?? language}
            maxLength={1000}
            value={line.text}
            tabIndex={focus || line.depth === 0 ? 0 : -1}
            aria-label={t(type)}
            aria-describedby="outline-keys"
            aria-autocomplete="list"
            aria-controls={suggested === undefined ? undefined : 'suggestions'}
            aria-activedescendant={
              suggested !== undefined && suggested >= 0 ? `suggestion-${suggested}` : undefined
            }
            placeholder={t(`placeholder${type}`)}
            onChange={({ currentTarget }) =>
              events.update(line.id, { text: currentTarget.value.replaceAll('\n', ' ') })
            }
            onKeyDown={(event) => events.key(line, event)}
            onFocus={() => events.focus(line.id)}
            onPaste={(event) => {
              const text = event.clipboardData.getData('text/plain');
              if (!/[\n\t]/.test(text.trim())) return;
              event.preventDefault();
              events.paste(line, text);
            }}
          />
        </span>
        <span className="line-marks">
          {line.depth === DEEPEST && !focus && <LevelTags line={line} />}
          {entry?.entityName === line.text && <FallbackMark language={entry.language} wanted={language} />}
          <RetiredMark of={entry ?? {}} />
          {line.depth < DEEPEST && Boolean(entry?.otherPositions.total) && (
            <span className="tag">{t('shared')}</span>
          )}
          {code !== undefined ? (
            <Code>{code}</Code>
          ) : (
            line.text.trim() !== '' && (
              <span className="tag" data-tone="created">
                {t('new')}
              </span>
            )
          )}
        </span>
      </div>
      <div className="line-more">
        {children}
        <AdviceNotes advice={props.advice} />
        {props.isEdited && entry && entry.otherPositions.total > 0 && (
          <SharedNotice
            entry={entry}
            isSeparate={line.separate ?? false}
            onChange={(separate) => events.update(line.id, { separate })}
          />
        )}
      </div>
    </li>
  );
});

function LevelTags({ line }: { line: Line }) {
  const nameOf = (number: number) =>
    entryOf(line)?.levels.find(({ levelNumber }) => levelNumber === number)?.levelName;
  return line.levels.map((number) => (
    <span key={number} className="type-badge level-tag" title={nameOf(number) ?? undefined}>
      L{number}
      {line.levels.length <= 2 && nameOf(number) && (
        <span className="mantine-visible-from-sm"> {nameOf(number)}</span>
      )}
    </span>
  ));
}
