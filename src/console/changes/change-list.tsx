import { Button } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '../api/client';
import { fieldLabel } from '../ui/field-names';
import { languageName, type Translate, useTranslation } from '../ui/i18n';
import { WordDiff } from '../ui/word-diff';
import { messages } from './messages';

type Change = Schemas['Change'];
type Subject = Omit<Change, 'from' | 'to'>;

const INITIALLY_SHOWN = 12;
/** Of a longer text, only the words that change are marked. */
const SHORT_TEXT = 30;

/** Lists changed fields, with each old value struck out beside the new one. */
export function ChangeList({ changes, isComplete = false }: { changes: Change[]; isComplete?: boolean }) {
  const t = useTranslation(messages);
  const [showsAll, setShowsAll] = useState(isComplete);
  const hidden = showsAll ? 0 : changes.length - INITIALLY_SHOWN;
  return (
    <>
      <dl className="change-list">
        {changes.slice(0, showsAll ? undefined : INITIALLY_SHOWN).map((change, index) => (
          <div key={index}>
            <dt>{subjectOf(change, t)}</dt>
            <dd>
              <Values change={change} />
            </dd>
          </div>
        ))}
      </dl>
      {hidden > 0 && (
        <Button variant="subtle" size="compact-xs" me="auto" onClick={() => setShowsAll(true)}>
          {t('andMore', { count: hidden })}
        </Button>
      )}
    </>
  );
}

function Values({ change }: { change: Change }) {
  const t = useTranslation(messages);
  const { field, from, to } = change;
  const text = { dir: 'auto', lang: change.language ?? undefined };
  if (
    /name$|description$/i.test(field) &&
    typeof from === 'string' &&
    typeof to === 'string' &&
    from.length > SHORT_TEXT
  ) {
    return (
      <span className="prose" {...text}>
        <WordDiff from={from} to={to} />
      </span>
    );
  }
  return (
    <>
      {from !== null && (
        <del data-tone="deleted" {...text}>
          {valueOf(change, from, t)}
        </del>
      )}
      {to !== null && (
        <ins data-tone="created" {...text}>
          {valueOf(change, to, t)}
        </ins>
      )}
    </>
  );
}

export function useChangeTexts() {
  const t = useTranslation(messages);
  return {
    subjectOf: (subject: Subject) => subjectOf(subject, t),
    valueOf: (subject: Subject, value: NonNullable<Change['to']>) => valueOf(subject, value, t),
  };
}

function subjectOf({ field, language, child }: Subject, t: Translate<typeof messages>): string {
  if (child !== null) return t('link');
  const subject = fieldLabel(field, t);
  return language ? `${subject} (${languageName(language)})` : subject;
}

function valueOf(
  { child, childName }: Subject,
  value: NonNullable<Change['to']>,
  t: Translate<typeof messages>,
): string {
  const text = [value].flat().join(', ');
  if (child === null) return text === '' ? t('blank') : text;
  // Unicode bidi isolates keep a right-to-left name from reordering the text around it.
  const name = `\u2068${childName ?? ''}\u2069 (${child})`;
  return text === '' ? name : `${name} · ${t('levelN', { number: text })}`;
}
