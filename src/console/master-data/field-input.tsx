import { Autocomplete, Checkbox, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useTranslation } from '../ui/i18n';
import { type Field, type Kind, labelOf, nameOf, type Row, search } from './api';
import { messages } from './messages';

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
  readOnly: boolean;
  value: Row[string];
  onChange: (value: Row[string]) => void;
}

export function FieldInput({ field, target, isKey, readOnly, value, onChange }: InputProps) {
  const t = useTranslation(messages);
  const label = <span lang="en">{labelOf(field.name)}</span>;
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
    readOnly,
    variant: readOnly ? 'filled' : 'default',
    required: field.mandatory && !readOnly,
    description: isKey && !field.mandatory && !readOnly ? t('generated') : undefined,
    value: String(value ?? ''),
    dir: 'auto',
  };
  if (target && !readOnly) return <ReferenceInput {...common} target={target} onChange={onChange} />;
  const onType = ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value);
  return field.type === 'verbatim' ? (
    <Textarea {...common} rows={6} resize="vertical" onChange={onType} />
  ) : (
    <TextInput {...common} {...INPUTS[field.type]} onChange={onType} />
  );
}

/** An input for another record's key. It suggests the records whose key or name contains the typed text. */
function ReferenceInput({
  target,
  ...input
}: {
  target: Kind;
  value: string;
  onChange: (value: string) => void;
}) {
  const [value] = useDebouncedValue(input.value, 150);
  const [keyField] = target.key;
  const { data: names } = useQuery({
    queryKey: ['masterdata', target.name, 'choices', value],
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
        if (!found.has(String(row[keyField]))) found.set(String(row[keyField]), nameOf(target, row));
      return found;
    },
  });
  return (
    <Autocomplete
      {...input}
      data={[...(names?.keys() ?? [])]}
      filter={({ options }) => options}
      limit={20}
      renderOption={({ option }) => (
        <span>
          <bdi>{names?.get(option.value)}</bdi> <bdi className="code">{option.value}</bdi>
        </span>
      )}
    />
  );
}
