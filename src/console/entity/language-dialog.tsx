import { Autocomplete } from '@mantine/core';
import { useMemo, useState } from 'react';
import { Dialog } from '../ui/dialog';
import { languageName, useTranslation } from '../ui/i18n';
import { messages } from './messages';

/** Lists every two-letter language that this browser can name, in the form `Tamil (ta)`. */
function knownLanguages(): string[] {
  const letters = Array.from('abcdefghijklmnopqrstuvwxyz');
  const tags = letters.flatMap((first) => letters.map((second) => first + second));
  return tags
    .filter((tag) => parseLanguageTag(tag) === tag && languageName(tag) !== tag)
    .map((tag) => `${languageName(tag)} (${tag})`)
    .sort();
}

function parseLanguageTag(text: string): string | undefined {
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
  const t = useTranslation(messages);
  const [typed, setTyped] = useState('');
  const tag = parseLanguageTag(typed);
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
