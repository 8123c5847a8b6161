import { Button, Chip, Group, Paper, Stack, Title } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { RequireRole, useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api, authorQuery } from '../api/client';
import { type Item, useLanguages } from '../api/queries';
import { LEVELS } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { SaveBar } from '../ui/save-bar';
import { ErrorNotice } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { DeleteDialog } from './delete-dialog';
import { LanguageDialog } from './language-dialog';
import { messages } from './messages';
import { DETAILS, type Field, type Fields, fieldsOf, patchOf } from './text-fields';
import { TextRow } from './text-row';

/** Edits an entity's text one language at a time, beside the source text that it is translated from. */
export function TextEditor({ item }: { item: Item }) {
  const t = useTranslation(messages);
  const mayEdit = useHasRole(EDITORS);
  const queries = useQueryClient();
  const languages = useLanguages();
  const [parameters, change] = useUrlState();
  const [edits, setEdits] = useState<Record<string, Fields>>({});
  const [dialog, setDialog] = useState<'add' | 'delete'>();
  const recordIn = (tag: string) => item.variants.find(({ languageCode }) => languageCode === tag);
  const source = recordIn(languages.source) ?? item.variants[0];
  const language = parameters.get('edit') ?? (mayEdit ? languages.current : item.language);
  const original = source?.languageCode === language ? undefined : source;
  const stored = fieldsOf(recordIn(language));
  const originalFields = fieldsOf(original);
  const edited = Object.entries(edits).filter(([, fields]) => Object.keys(fields).length > 0);
  const choose = (tag: string) => change({ edit: tag }, { replace: true });

  const save = useMutation({
    async mutationFn() {
      for (const [languageCode, fields] of edited) {
        const body = { code: item.entityCode, languageCode, ...patchOf(fields) };
        const params = { query: authorQuery() };
        if (recordIn(languageCode)) await api.PUT('/v1/entity/update', { body: [body], params });
        else
          await api.POST('/v1/entity/create', {
            body: { ...body, entityType: item.entityType, name: body.name ?? '' },
            params,
          });
      }
    },
    onSuccess() {
      setEdits({});
      notify(t('saved'));
    },
    // Some languages may have been saved before the error. Refetch, so that a retry updates those variants instead of
    // creating them again.
    onError: () => queries.invalidateQueries({ queryKey: ['item'] }),
  });

  function edit(field: Field, value: string) {
    const others = Object.entries(edits[language] ?? {}).filter(([name]) => name !== field);
    setEdits({
      ...edits,
      [language]: Object.fromEntries(value === (stored[field] ?? '') ? others : [...others, [field, value]]),
    });
  }

  const row = (field: Field, label: string) => (
    <TextRow
      key={field}
      field={field}
      label={label}
      language={language}
      value={edits[language]?.[field] ?? stored[field] ?? ''}
      source={original && { language: original.languageCode, text: originalFields[field] ?? '' }}
      onChange={mayEdit && !save.isPending ? (value) => edit(field, value) : undefined}
    />
  );

  const offered = [
    ...new Set([
      ...(mayEdit ? languages.inUse : []),
      ...item.variants.map(({ languageCode }) => languageCode),
      ...Object.keys(edits),
      language,
    ]),
  ];
  return (
    <>
      <Stack
        component="form"
        onSubmit={(event) => {
          event.preventDefault();
          save.mutate();
        }}
      >
        <Group gap={6} role="radiogroup" aria-label={t('language')}>
          {offered.map((tag) => (
            <Chip
              key={tag}
              type="radio"
              name="language"
              variant="outline"
              checked={tag === language}
              onChange={() => choose(tag)}
            >
              {languageName(tag)}
              {!recordIn(tag) && ` · ${t('missing')}`}
            </Chip>
          ))}
          <RequireRole roles={EDITORS}>
            <Button
              variant="subtle"
              size="xs"
              leftSection={<Plus size={14} />}
              onClick={() => setDialog('add')}
            >
              {t('addLanguage')}
            </Button>
          </RequireRole>
        </Group>
        <Paper p="lg">
          <Stack>
            {original && (
              <div className="text-row text-headings" data-paired>
                <Title order={2} size="h3">
                  {t('sourceIn', { language: languageName(original.languageCode) })}
                </Title>
                <Title order={2} size="h3">
                  {languageName(language)}
                </Title>
              </div>
            )}
            {row('name', t('name'))}
            {row('otherNames', t('otherNamesByLine'))}
            {row('description', t('description'))}
          </Stack>
        </Paper>
        {item.entityType === 'COMPETENCY' && (
          <Paper>
            {LEVELS.map((number) => (
              <Stack key={number} className="text-level" gap="xs" p="lg">
                {row(`levelName${number}`, t('levelName', { number }))}
                {row(`levelDescription${number}`, t('levelDescription', { number }))}
              </Stack>
            ))}
          </Paper>
        )}
        <Paper p="lg" className="text-details" data-paired={original !== undefined}>
          {DETAILS.map((field) => row(field, t(field)))}
        </Paper>
        {recordIn(language) && item.variants.length > 1 && (
          <RequireRole roles={EDITORS}>
            <Button variant="subtle" c="var(--bad)" me="auto" onClick={() => setDialog('delete')}>
              {t('deleteLanguage', { language: languageName(language) })}
            </Button>
          </RequireRole>
        )}
        <ErrorNotice error={save.error} />
        {edited.length > 0 && (
          <SaveBar
            isSaving={save.isPending}
            onDiscard={() => {
              setEdits({});
              save.reset();
            }}
          />
        )}
      </Stack>
      {dialog === 'add' && <LanguageDialog onChoose={choose} onClose={() => setDialog(undefined)} />}
      {dialog === 'delete' && (
        <DeleteDialog item={item} language={language} onClose={() => setDialog(undefined)} />
      )}
    </>
  );
}
