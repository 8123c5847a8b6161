import { Button } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '../api/client';
import { languageName, type Translate, useWords } from '../ui/i18n';
import { words } from './messages';

type Change = Schemas['Change'];

const FIELDS = [
  'name',
  'code',
  'description',
  'entityType',
  'entityId',
  'type',
  'area',
  'status',
  'order',
  'formerCodes',
] as const;
const SHOWN_AT_FIRST = 12;

/** Old values struck out, beside the new. */
export function ChangeList({ changes }: { changes: Change[] }) {
  const t = useWords(words);
  const [isWhole, setWhole] = useState(false);
  const hidden = isWhole ? 0 : changes.length - SHOWN_AT_FIRST;
  return (
    <>
      <dl className="change-list">
        {changes.slice(0, isWhole ? undefined : SHOWN_AT_FIRST).map((change, index) => (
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
        <Button variant="subtle" size="compact-xs" me="auto" onClick={() => setWhole(true)}>
          {t('andMore', { count: hidden })}
        </Button>
      )}
    </>
  );
}

function subjectOf({ field, language, child }: Change, t: Translate<typeof words>): string {
  if (child !== null) return t('link');
  const [, number = '', part] = /^competencyLevel(\d)(Name|Description)$/.exec(field) ?? [];
  const known = FIELDS.find((each) => each === field);
  const subject = part
    ? t(part === 'Name' ? 'levelName' : 'levelDescription', { number })
    : known
      ? t(known)
      : field;
  return language ? `${subject} (${languageName(language)})` : subject;
}

function valueOf(
  { child, childName }: Change,
  value: NonNullable<Change['to']>,
  t: Translate<typeof words>,
): string {
  const text = [value].flat().join(', ');
  if (child === null) return text === '' ? t('blank') : text;
  // Isolated, so that a right-to-left name does not turn the rest around.
  const name = `\u2068${childName ?? ''}\u2069 (${child})`;
  return text === '' ? name : `${name} · ${t('levelN', { number: text })}`;
}
