// What appears under the line that has the focus. None of it takes the focus from the line.
import { ActionIcon } from '@mantine/core';
import { ArrowDown, ArrowUp, IndentDecrease, IndentIncrease, X } from 'lucide-react';
import type { MouseEvent } from 'react';
import { Code } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import type { Command } from './commands';
import { entryOf, type Line } from './lines';
import { messages } from './messages';
import type { Suggestion } from './use-suggestions';

const keepFocus = (event: MouseEvent) => event.preventDefault();

const ICONS = { outdent: IndentDecrease, indent: IndentIncrease, up: ArrowUp, down: ArrowDown, remove: X };

export function LineButtons({ onRun }: { onRun: (command: Command) => void }) {
  const t = useTranslation(messages);
  return (
    <div className="line-buttons" onMouseDown={keepFocus}>
      {Object.entries(ICONS).map(([name, Icon]) => (
        <ActionIcon
          key={name}
          variant="subtle"
          color="gray"
          tabIndex={-1}
          aria-label={t(name as Command)}
          title={t(name as Command)}
          onClick={() => onRun(name as Command)}
        >
          <Icon size={15} />
        </ActionIcon>
      ))}
    </div>
  );
}

export function LevelChoices({ line, onToggle }: { line: Line; onToggle: (level: number) => void }) {
  const t = useTranslation(messages);
  const defined = entryOf(line)?.levels ?? [];
  return (
    <div className="level-choices" role="group" aria-label={t('levelsNeeded')} onMouseDown={keepFocus}>
      {LEVELS.map((number) => {
        const level = defined.find(({ levelNumber }) => levelNumber === number);
        const isChosen = line.levels.includes(number);
        return (
          (level !== undefined || isChosen || defined.length === 0) && (
            <button
              key={number}
              type="button"
              tabIndex={-1}
              aria-pressed={isChosen}
              title={level?.levelDescription ?? undefined}
              onClick={() => onToggle(number)}
            >
              <b>{number}</b> <bdi>{level?.levelName ?? t('levelN', { number })}</bdi>
            </button>
          )
        );
      })}
    </div>
  );
}

export function Suggestions({
  suggestions,
  highlighted,
  onPick,
}: {
  suggestions: Suggestion[];
  highlighted: number;
  onPick: (suggestion: Suggestion) => void;
}) {
  const t = useTranslation(messages);
  const heading = t(suggestions[0]?.isLikely ? 'likely' : 'existing');
  return (
    <div className="suggestions" onMouseDown={keepFocus}>
      <p className="code">{heading}</p>
      <ul id="suggestions" role="listbox" aria-label={heading}>
        {suggestions.map((suggestion, index) => (
          <li
            key={suggestion.code ?? suggestion.name}
            id={`suggestion-${index}`}
            role="option"
            aria-selected={index === highlighted}
            onClick={() => onPick(suggestion)}
          >
            <bdi>{suggestion.name}</bdi> {suggestion.otherName && <Code>{`(${suggestion.otherName})`}</Code>}
            <Code>{suggestion.code ?? t('new')}</Code>
          </li>
        ))}
      </ul>
    </div>
  );
}
