import { NativeSelect, Text, Textarea } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError } from '../api/api-error';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { Dialog } from '../ui/dialog';
import { languageName, useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { messages } from './messages';

const LISTS = ['outdatedTerms', 'vagueLevels', 'syllabusActivities'] as const;

type Texts = Record<(typeof LISTS)[number], string>;

/** Edits the lists as text, with one entry on each line. */
export function WordListsDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslation(messages);
  const { current, inUse } = useLanguages();
  const [language, setLanguage] = useState(current);
  const [edits, setEdits] = useState<Record<string, Texts>>({});
  const stored = useQuery({
    queryKey: ['word lists'],
    queryFn: () => resultOf(api.GET('/v1/entity/word-lists')),
  });

  function listsOf({ vagueLevels, syllabusActivities, outdatedTerms }: Texts): Schemas['WordLists'] {
    const linesOf = (text: string) => text.split('\n').filter((line) => line.trim() !== '');
    const terms = linesOf(outdatedTerms).map((line) => {
      const [old = '', replacement = ''] = line.split(/=>?|->|→|\t/);
      if (old.trim() === '' || replacement.trim() === '') throw new ApiError(400, t('notATerm', { line }));
      return { old, new: replacement };
    });
    return {
      vagueLevels: linesOf(vagueLevels),
      syllabusActivities: linesOf(syllabusActivities),
      outdatedTerms: terms,
    };
  }

  const save = useMutation({
    async mutationFn() {
      const bodies = Object.entries(edits).map(([tag, texts]) => ({
        params: { path: { language: tag } },
        body: listsOf(texts),
      }));
      for (const request of bodies) await api.PUT('/v1/entity/word-lists/{language}', request);
    },
    onSuccess: onClose,
  });
  return (
    <Dialog
      title={t('wordLists')}
      action={t('save')}
      write={save}
      onClose={onClose}
      onSubmit={() => save.mutate()}
    >
      <Text size="sm">{t('wordListsHint')}</Text>
      <NativeSelect
        label={t('language')}
        value={language}
        data={inUse.map((value) => ({ value, label: languageName(value) }))}
        onChange={({ currentTarget }) => setLanguage(currentTarget.value)}
      />
      <Loaded query={stored}>
        {({ languages }) => {
          const texts = edits[language] ?? textsOf(languages[language]);
          return LISTS.map((list) => (
            <Textarea
              key={list}
              label={t(list)}
              description={t(list === 'outdatedTerms' ? 'termsFormat' : 'phrasesFormat')}
              lang={language}
              rows={4}
              resize="vertical"
              mb="sm"
              value={texts[list]}
              onChange={({ currentTarget }) =>
                setEdits({ ...edits, [language]: { ...texts, [list]: currentTarget.value } })
              }
            />
          ));
        }}
      </Loaded>
    </Dialog>
  );
}

function textsOf(lists: Schemas['WordLists'] | undefined): Texts {
  return {
    outdatedTerms: lists?.outdatedTerms.map((term) => `${term.old} = ${term.new}`).join('\n') ?? '',
    vagueLevels: lists?.vagueLevels.join('\n') ?? '',
    syllabusActivities: lists?.syllabusActivities.join('\n') ?? '',
  };
}
