import { Checkbox, Select, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useTranslation } from '../ui/i18n';
import { type Field, isGenerated, type Kind, nameOf, type Row, search } from './api';
import { messages } from './messages';
import { useRecordName } from './record-name';
import { useLabels } from './use-labels';

const INPUTS: Partial<Record<Field['type'], object>> = {
  integer: { type: 'number', min: 0 },
  date: { type: 'date' },
  time: { placeholder: '09:00:00' },
  instant: { placeholder: '2026-03-05T09:00:00Z' },
  degrees: { placeholder: '12.3456' },
};

interface InputProps {
  field: Field;
  /** The kind of record that the field refers to, if it is a reference. */
  target: Kind | undefined;
  isKey: boolean;
  language: string;
  error: string | undefined;
  readOnly: boolean;
  value: Row[string];
  onChange: (value: Row[string]) => void;
}

export function FieldInput({ field, target, isKey, language, error, readOnly, value, onChange }: InputProps) {
  const t = useTranslation(messages);
  const label = useLabels().ofField(field);
  if (field.type === 'boolean') {
    return (
      <Checkbox
        label={label}
        disabled={readOnly}
        checked={value === true}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
    );
  }
  const common = {
    label,
    error,
    readOnly,
    variant: readOnly ? 'filled' : 'default',
    required: field.mandatory && !readOnly,
    description: isKey && !field.mandatory && !readOnly ? t('generated') : undefined,
    value: String(value ?? ''),
    dir: 'auto',
  };
  if (target) return <ReferenceInput {...common} language={language} target={target} onChange={onChange} />;
  const onType = ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value);
  return field.type === 'verbatim' ? (
    <Textarea {...common} rows={6} resize="vertical" onChange={onType} />
  ) : (
    <TextInput {...common} {...INPUTS[field.type]} onChange={onType} />
  );
}

/** Chooses another record, and shows it by its name. It offers the records whose key or name contains the typed text. */
function ReferenceInput({
  target,
  language,
  ...input
}: {
  target: Kind;
  language: string;
  value: string;
  onChange: (value: string | null) => void;
}) {
  const chosen = useRecordName(target, input.value, language);
  const [typed, setTyped] = useState('');
  const [value] = useDebouncedValue(typed === chosen ? '' : typed, 150);
  const [keyField] = target.key;
  const { data: names } = useQuery({
    queryKey: ['masterdata', target.name, 'choices', value, language],
    async queryFn() {
      const pages = await Promise.all(
        [keyField, target.title ?? []].flat().map((columnName) =>
          search(target, {
            filters: [{ columnName, type: 'contains', value }],
            // A record's oldest row is in the primary language, so this order suggests the name in that language.
            sort: [{ sortField: 'createdDateTime', sortType: 'asc' }],
            pagination: { pageStart: 0, pageFetch: 100 },
          }),
        ),
      );
      const found = new Map<string, string>();
      for (const row of pages.flatMap(({ data }) => data))
        if (!found.has(String(row[keyField])) || row.langCode === language)
          found.set(String(row[keyField]), nameOf(target, row));
      return found;
    },
  });
  return (
    <Select
      {...input}
      searchable
      value={input.value || null}
      searchValue={typed}
      onSearchChange={setTyped}
      data={Array.from(
        new Map([...(input.value ? [[input.value, chosen] as const] : []), ...(names ?? [])]),
        ([key, label]) => ({ value: key, label: key === input.value ? chosen : label }),
      )}
      filter={({ options }) => options.slice(0, 20)}
      renderOption={({ option }) => (
        <span>
          <bdi>{option.label}</bdi> {!isGenerated(option.value) && <bdi className="code">{option.value}</bdi>}
        </span>
      )}
    />
  );
}
