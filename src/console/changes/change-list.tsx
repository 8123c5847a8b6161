import { Button } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '../api/client';
import { fieldLabel } from '../ui/field-names';
import { languageName, type Translate, useTranslation } from '../ui/i18n';
import { messages } from './messages';

type Change = Schemas['Change'];

const INITIALLY_SHOWN = 12;

/** Lists changed fields, with each old value struck out beside the new one. */
export function ChangeList({ changes }: { changes: Change[] }) {
  const t = useTranslation(messages);
  const [showsAll, setShowsAll] = useState(false);
  const hidden = showsAll ? 0 : changes.length - INITIALLY_SHOWN;
  return (
    <>
      <dl className="change-list">
        {changes.slice(0, showsAll ? undefined : INITIALLY_SHOWN).map((change, index) => (
          <div key={index}>
            <dt>{subjectOf(change, t)}</dt>
            <dd>
              {change.from !== null && (
                <del data-tone="deleted" dir="auto" lang={change.language ?? undefined}>
                  {valueOf(change, change.from, t)}
                </del>
              )}
              {change.to !== null && (
                <ins data-tone="created" dir="auto" lang={change.language ?? undefined}>
                  {valueOf(change, change.to, t)}
                </ins>
              )}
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

function subjectOf({ field, language, child }: Change, t: Translate<typeof messages>): string {
  if (child !== null) return t('link');
  const subject = fieldLabel(field, t);
  return language ? `${subject} (${languageName(language)})` : subject;
}

function valueOf(
  { child, childName }: Change,
  value: NonNullable<Change['to']>,
  t: Translate<typeof messages>,
): string {
  const text = [value].flat().join(', ');
  if (child === null) return text === '' ? t('blank') : text;
  // Unicode bidi isolates keep a right-to-left name from reordering the text around it.
  const name = `\u2068${childName ?? ''}\u2069 (${child})`;
  return text === '' ? name : `${name} · ${t('levelN', { number: text })}`;
}
