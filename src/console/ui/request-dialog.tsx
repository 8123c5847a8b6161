import { NativeSelect, PasswordInput, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Dialog } from './dialog';
import { faultIn } from './field-fault';

export interface RequestField {
  name: string;
  label: string;
  hint?: string;
  choices?: (string | { value: string; label: string })[];
  isSecret?: boolean;
  isOptional?: boolean;
}

interface Props<Result> {
  title: string;
  action: string;
  hint?: string;
  isDangerous?: boolean;
  fields?: RequestField[];
  send: (values: Record<string, string>) => Promise<Result>;
  onSent?: (result: Result) => void;
  onClose: () => void;
}

/** A form of plain fields that is sent to a MOSIP route. A fault that names a field is shown at that field. */
export function RequestDialog<Result>({ hint, fields = [], send, onSent, ...dialog }: Props<Result>) {
  const write = useMutation({
    mutationFn: send,
    onSuccess(result) {
      dialog.onClose();
      onSent?.(result);
    },
  });
  const { faultAt, otherError } = faultIn(write.error, fields);
  return (
    <Dialog
      {...dialog}
      write={{ isPending: write.isPending, error: otherError }}
      onSubmit={(field) => write.mutate(Object.fromEntries(fields.map(({ name }) => [name, field(name)])))}
    >
      {hint && <Text size="sm">{hint}</Text>}
      {fields.map(({ name, label, hint: description, choices, isSecret, isOptional }, index) => {
        const input = {
          name,
          label,
          description,
          required: !isOptional,
          error: faultAt(name),
          'data-autofocus': index === 0 || undefined,
        };
        if (choices) return <NativeSelect key={name} {...input} data={choices} />;
        return isSecret ? (
          <PasswordInput key={name} {...input} autoComplete="new-password" />
        ) : (
          <TextInput key={name} {...input} dir="auto" />
        );
      })}
    </Dialog>
  );
}
