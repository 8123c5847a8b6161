import { Text, Textarea, TextInput } from '@mantine/core';
import type { Schemas } from '../api/client';
import { AdviceNotes } from '../ui/advice';
import type { Field } from './text-fields';

interface TextRowProps {
  field: Field;
  label: string;
  language: string;
  value: string;
  advice: Schemas['Advice'][] | undefined;
  /** The text that this field is translated from. */
  source: { language: string; text: string } | undefined;
  /** If this is undefined, the field is read-only. */
  onChange: ((value: string) => void) | undefined;
}

export function TextRow({ field, label, language, value, advice, source, onChange }: TextRowProps) {
  const input = {
    label,
    value,
    lang: language,
    readOnly: !onChange,
    // Mantine would put a `dir` property on the wrapper, where it does not follow what is typed.
    attributes: { input: { dir: 'auto' } },
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => onChange?.(currentTarget.value),
  };
  return (
    <div className="text-row" data-paired={source !== undefined}>
      {source && (
        <div className="text-source">
          <Text size="sm" fw={500} c="dimmed" aria-hidden>
            {label}
          </Text>
          <Text className="prose" size="sm" dir="auto" lang={source.language}>
            {source.text || '—'}
          </Text>
        </div>
      )}
      <div>
        {/description|otherNames/i.test(field) ? (
          <Textarea {...input} autosize maxRows={14} maxLength={20_000} />
        ) : (
          <TextInput {...input} required={field === 'name' && !input.readOnly} maxLength={1000} />
        )}
        <AdviceNotes advice={advice} />
      </div>
    </div>
  );
}
