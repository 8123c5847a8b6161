import { Autocomplete } from '@mantine/core';
import { useMemo, useState } from 'react';
import { Dialog } from '../ui/dialog';
import { languageName, useWords } from '../ui/i18n';
import { words } from './messages';

/** Every two-letter language that this browser can name, as `Tamil (ta)`. */
function knownLanguages(): string[] {
  const letters = Array.from('abcdefghijklmnopqrstuvwxyz');
  const tags = letters.flatMap((first) => letters.map((second) => first + second));
  return tags
    .filter((tag) => tagIn(tag) === tag && languageName(tag) !== tag)
    .map((tag) => `${languageName(tag)} (${tag})`)
    .sort();
}

function tagIn(text: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(/(?:^|\()([a-z]{2,3}(?:-\w+)*)\)?$/i.exec(text.trim())?.[1])[0];
  } catch {
    return undefined;
  }
}

export function LanguageDialog({
  onChoose,
  onClose,
}: {
  onChoose: (tag: string) => void;
  onClose: () => void;
}) {
  const t = useWords(words);
  const [typed, setTyped] = useState('');
  const tag = tagIn(typed);
  const known = useMemo(() => knownLanguages(), []);
  return (
    <Dialog
      title={t('addLanguage')}
      action={t('translate')}
      isReady={tag !== undefined}
      write={{ isPending: false, error: null }}
      onClose={onClose}
      onSubmit={() => {
        onChoose(tag ?? '');
        onClose();
      }}
    >
      <Autocomplete
        label={t('language')}
        description={t('languageHint')}
        data={known}
        limit={6}
        value={typed}
        onChange={setTyped}
        data-autofocus
      />
    </Dialog>
  );
}
