import { Button, Checkbox, Group, Select, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { faultIn } from '../ui/field-fault';
import { formatDateTime, languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { ErrorNotice } from '../ui/states';
import {
  type Catalogue,
  isGenerated,
  type Kind,
  nameOf,
  parentFieldOf,
  removeRecord,
  type Row,
  useRowsOf,
} from './api';
import { FieldInput } from './field-input';
import { messages } from './messages';
import { useLabels } from './use-labels';
import { usePlaceLevel } from './use-place-level';

interface DialogProps {
  catalogue: Catalogue;
  kind: Kind;
  mayWrite: boolean;
  start: Row;
  onClose: () => void;
}

export function EditDialog(props: DialogProps) {
  const { data, error } = useRowsOf(props.kind, props.start);
  const start = data?.find(({ langCode }) => langCode === props.start.langCode) ?? props.start;
  return data ? <RecordForm {...props} start={start} stored={data} /> : <ErrorNotice error={error} />;
}

/**
 * The form for a record of any kind. `stored` holds the rows of an existing record. Text typed in each language is
 * kept while the user switches between languages, until it is saved.
 */
export function RecordForm({
  catalogue,
  kind,
  mayWrite,
  start,
  stored,
  onClose,
}: DialogProps & { stored?: Row[] }) {
  const t = useTranslation(messages);
  const [shared, setShared] = useState(start);
  const [typed, setTyped] = useState<Record<string, Row>>({});
  const [isRemoving, setRemoving] = useState(false);
  const language = String(shared.langCode);
  const labels = useLabels();
  const level = usePlaceLevel(kind, shared, !stored);
  const fields = kind.fields.filter(({ name, computed }) => name !== 'langCode' && (stored ?? !computed));
  const storedIn = (code: string) => stored?.find(({ langCode }) => langCode === code);
  const rowIn = (langCode: string): Row => {
    const text = { ...storedIn(langCode), ...typed[langCode] };
    const valueOf = ({ name, translated, type }: (typeof fields)[number]) =>
      (translated ? text : shared)[name] ??
      (stored ? undefined : level?.[name]) ??
      (type === 'boolean' ? false : null);
    return {
      ...Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])),
      langCode,
      isActive: shared.isActive,
    };
  };

  const save = useMutation({
    async mutationFn() {
      if (!stored) return mosip<Row>('post', kind.path, { request: rowIn(language) });
      // Only the last request changes `isActive`, because activation may need every language to be stored.
      const others = Object.keys(typed);
      const last = others.pop() ?? language;
      for (const code of others)
        await mosip('put', kind.path, { request: { ...rowIn(code), isActive: start.isActive } });
      return mosip<Row>('put', kind.path, { request: rowIn(last) });
    },
    onSuccess({ isActive }) {
      notify(t(shared.isActive && !isActive && (stored ?? !kind.startsInactive) ? 'savedInactive' : 'saved'));
      onClose();
    },
  });
  const remove = useMutation({ mutationFn: () => removeRecord(kind, start), onSuccess: onClose });

  if (isRemoving) {
    return (
      <Dialog
        title={t('removeTitle', { name: nameOf(kind, start) })}
        action={t('remove')}
        isDangerous
        write={remove}
        onSubmit={() => remove.mutate()}
        onClose={() => setRemoving(false)}
      >
        <Text size="sm">{t('removeHint')}</Text>
      </Dialog>
    );
  }
  const row = rowIn(language);
  // A generated key is not shown, and a new place takes its level from its parent.
  const shown = fields.filter(({ name, refersTo }) =>
    stored ? Boolean(refersTo) || !isGenerated(row[name]) : name !== 'hierarchyLevel' || !parentFieldOf(kind),
  );
  const { faultAt, otherError } = faultIn(save.error, shown);
  const isChanged = shared !== start || Object.keys(typed).length > 0;
  return (
    <Dialog
      title={stored ? nameOf(kind, start) : labels.ofKind(kind)}
      action={t('save')}
      isReady={mayWrite && isChanged}
      write={{ isPending: save.isPending, error: otherError }}
      onSubmit={() => save.mutate()}
      onClose={onClose}
    >
      {kind.hasLanguage && (
        <Select
          label={t('language')}
          allowDeselect={false}
          // The language is fixed for a new translated record, which must start in the primary language, and for an
          // existing record whose key includes the language.
          disabled={kind.key.includes('langCode') === Boolean(stored)}
          data={[...new Set([...catalogue.languages, language])].map((value) => ({
            value,
            label:
              stored && !storedIn(value)
                ? t('untranslated', { language: languageName(value) })
                : languageName(value),
          }))}
          value={language}
          onChange={(langCode) => setShared({ ...shared, langCode })}
        />
      )}
      {shown.map((field) => (
        <FieldInput
          language={language}
          error={faultAt(field.name)}
          key={field.name}
          field={field}
          target={catalogue.kinds.find(({ name }) => name === field.refersTo)}
          isKey={kind.key.includes(field.name)}
          readOnly={!mayWrite || field.computed || (stored !== undefined && kind.key.includes(field.name))}
          value={row[field.name]}
          onChange={(value) =>
            field.translated
              ? setTyped({ ...typed, [language]: { ...typed[language], [field.name]: value } })
              : setShared({ ...shared, [field.name]: value })
          }
        />
      ))}
      {!stored && kind.startsInactive ? (
        <Text size="sm" c="dimmed">
          {t('startsInactive')}
        </Text>
      ) : (
        <Checkbox
          label={t('active')}
          disabled={!mayWrite}
          checked={shared.isActive === true}
          onChange={({ currentTarget }) => setShared({ ...shared, isActive: currentTarget.checked })}
        />
      )}
      {stored && (
        <Group justify="space-between">
          <Text size="xs" c="dimmed">
            {t('lastChange', {
              by: String(start.updatedBy ?? start.createdBy),
              at: formatDateTime(String(start.updatedDateTime ?? start.createdDateTime)),
            })}
          </Text>
          {mayWrite && (
            <Button variant="subtle" color="danger" size="xs" onClick={() => setRemoving(true)}>
              {t('remove')}
            </Button>
          )}
        </Group>
      )}
    </Dialog>
  );
}
