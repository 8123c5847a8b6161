import { Checkbox, NativeSelect, Select, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { mosip } from '../api/mosip';
import { EntityPicker } from '../search/entity-picker';
import { Dialog } from '../ui/dialog';
import { faultIn } from '../ui/field-fault';
import { languageName, useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { type Choices, IDENTITY_PATH, type Person, type SchemaField, useChoices } from './api';
import { messages } from './messages';

const STATUSES = ['ACTIVATED', 'DEACTIVATED', 'BLOCKED'] as const;
/** Shown from the start. The other fields of the schema wait behind a checkbox, unless they are required or filled in. */
const USUAL = ['fullName', 'dateOfBirth', 'staffId', 'phone', 'email'];

interface Props {
  /** Without it, the form registers someone. */
  person?: Person;
  onSaved: (uin: string) => void;
  onClose: () => void;
}

export function PersonForm(props: Props) {
  return (
    <Loaded query={useChoices()} rows={0}>
      {(choices) => <Form {...props} choices={choices} />}
    </Loaded>
  );
}

function Form({ person, choices, onSaved, onClose }: Props & { choices: Choices }) {
  const t = useTranslation(messages);
  const identity: Partial<Person['identity']> = person?.identity ?? {};
  const [position, setPosition] = useState(person?.position ?? null);
  const [centre, setCentre] = useState(person?.centre?.code ?? null);
  const [showsAll, setShowsAll] = useState(false);
  const shown = choices.fields.filter(
    ({ name, isRequired }) => showsAll || isRequired || USUAL.includes(name) || name in identity,
  );
  const selected = (identity.selectedHandles ?? []) as unknown as string[];

  function valueOf({ name, type }: SchemaField, form: FormData) {
    const text = (key: string) => (form.get(key) as string).trim();
    if (type === 'multilingual')
      return choices.languages.map((language) => ({ language, value: text(`${name} ${language}`) }));
    if (type === 'boolean') return form.has(name);
    return text(name) === '' ? null : type === 'string' ? text(name) : Number(text(name));
  }
  const save = useMutation({
    mutationFn: (form: FormData) =>
      mosip<{ UIN: string }>(person ? 'patch' : 'post', IDENTITY_PATH, {
        request: {
          identity: {
            UIN: identity.UIN,
            ...Object.fromEntries(shown.map((field) => [field.name, valueOf(field, form)])),
            selectedHandles: form.getAll('handle'),
          },
          status: form.get('status'),
          // What has not changed is left out, since it may have been deleted from the framework or from master data.
          ...(position?.code !== person?.position?.code && { position: position?.code ?? null }),
          ...(centre !== (person?.centre?.code ?? null) && { centre }),
        },
      }),
    meta: { leavesPage: true },
    onSuccess: ({ UIN }) => onSaved(UIN),
  });
  const { faultAt, otherError } = faultIn(save.error, [...shown, { name: 'position' }, { name: 'centre' }]);

  function inputOf({ name, type, isRequired, isHandle }: SchemaField) {
    const label = name in messages ? t(name as keyof typeof messages) : name;
    const value = identity[name];
    const common = { error: faultAt(name), dir: 'auto', autoComplete: 'off' };
    if (type === 'boolean')
      return <Checkbox key={name} name={name} label={label} defaultChecked={value === true} />;
    if (type === 'multilingual') {
      return choices.languages.map((language, index) => (
        <TextInput
          key={`${name} ${language}`}
          {...common}
          name={`${name} ${language}`}
          label={`${label} (${languageName(language)})`}
          required={isRequired && index === 0 && !person}
          defaultValue={Array.isArray(value) ? value.find((text) => text.language === language)?.value : ''}
        />
      ));
    }
    const text = typeof value === 'object' ? '' : String(value ?? '');
    const isDate = name === 'dateOfBirth';
    return (
      <div key={name}>
        <TextInput
          {...common}
          name={name}
          label={label}
          required={isRequired}
          type={isDate ? 'date' : 'text'}
          defaultValue={isDate ? text.replaceAll('/', '-') : text}
        />
        {isHandle && (
          <Checkbox
            mt={6}
            size="xs"
            name="handle"
            value={name}
            label={t('useAsHandle')}
            defaultChecked={selected.includes(name)}
          />
        )}
      </div>
    );
  }

  return (
    <Dialog
      title={t(person ? 'edit' : 'register')}
      action={t('save')}
      write={{ isPending: save.isPending, error: otherError }}
      onSubmit={(_, form) => save.mutate(form)}
      onClose={onClose}
    >
      {shown.map(inputOf)}
      {!showsAll && (
        <Checkbox size="xs" label={t('allFields')} checked={false} onChange={() => setShowsAll(true)} />
      )}
      <EntityPicker
        type="POSITION"
        label={t('POSITION')}
        chosen={position?.name}
        error={faultAt('position')}
        onPick={({ entityCode, entityName, language }) =>
          setPosition({ code: entityCode, name: entityName, language })
        }
      />
      {position && (
        <Checkbox size="xs" label={t('noPosition')} checked={false} onChange={() => setPosition(null)} />
      )}
      <Select
        label={t('centre')}
        searchable
        limit={50}
        data={choices.centres}
        value={centre}
        error={faultAt('centre')}
        nothingFoundMessage={t('noCentres')}
        onChange={setCentre}
      />
      <NativeSelect
        name="status"
        label={t('status')}
        defaultValue={person?.status}
        data={STATUSES.map((value) => ({ value, label: t(value) }))}
      />
    </Dialog>
  );
}
