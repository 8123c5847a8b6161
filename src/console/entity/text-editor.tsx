import { Button, Chip, Group, Paper, Stack, Title } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { RequireRole, useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { type Item, useLanguages } from '../api/queries';
import { useAdvice } from '../ui/advice';
import { LEVELS } from '../ui/entity-types';
import { FieldConflicts } from '../ui/field-conflicts';
import { languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { SaveBar } from '../ui/save-bar';
import { ErrorNotice } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { DeleteDialog } from './delete-dialog';
import { LanguageDialog } from './language-dialog';
import { messages } from './messages';
import { DETAILS, type Field, fieldsOf, patchOf } from './text-fields';
import { TextRow } from './text-row';
import { useTextDraft } from './use-text-draft';

/** Edits an entity's text one language at a time, beside the source text that it is translated from. */
export function TextEditor({ item }: { item: Item }) {
  const t = useTranslation(messages);
  const mayEdit = useHasRole(EDITORS);
  const languages = useLanguages();
  const [parameters, change] = useUrlState();
  const draft = useTextDraft(item, () => notify(t('saved')));
  const { edits, save, conflicts } = draft;
  const [dialog, setDialog] = useState<'add' | 'delete'>();
  const recordIn = (tag: string) => item.variants.find(({ languageCode }) => languageCode === tag);
  const source = recordIn(languages.source) ?? item.variants[0];
  const language = parameters.get('edit') ?? (mayEdit ? languages.current : item.language);
  const original = source?.languageCode === language ? undefined : source;
  const stored = fieldsOf(recordIn(language));
  const originalFields = fieldsOf(original);
  const choose = (tag: string) => change({ edit: tag }, { replace: true });

  const values = { ...stored, ...edits[language] };
  const text = { entityType: item.entityType, language, ...patchOf(values) };
  const advice = useAdvice([text], mayEdit)(text);

  const row = (field: Field, label: string) => (
    <TextRow
      key={field}
      field={field}
      label={label}
      language={language}
      value={values[field] ?? ''}
      advice={advice?.filter((each) => each.field === field)}
      source={original && { language: original.languageCode, text: originalFields[field] ?? '' }}
      onChange={
        mayEdit && !save.isPending
          ? (value) => draft.edit(language, field, value === (stored[field] ?? '') ? undefined : value)
          : undefined
      }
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
          save.mutate(false);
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
                {row(`competencyLevel${number}Name`, t('levelName', { number }))}
                {row(`competencyLevel${number}Description`, t('levelDescription', { number }))}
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
        {conflicts ? (
          <FieldConflicts
            conflicts={conflicts}
            onKeepMine={() => save.mutate(true)}
            onKeepTheirs={draft.keepTheirs}
          />
        ) : (
          <ErrorNotice error={save.error} />
        )}
        {draft.hasChanges && (
          <SaveBar isSaving={save.isPending} isRestored={draft.isRestored} onDiscard={draft.discard} />
        )}
      </Stack>
      {dialog === 'add' && <LanguageDialog onChoose={choose} onClose={() => setDialog(undefined)} />}
      {dialog === 'delete' && (
        <DeleteDialog item={item} language={language} onClose={() => setDialog(undefined)} />
      )}
    </>
  );
}
