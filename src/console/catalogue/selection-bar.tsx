import { Autocomplete, Button, Group, Paper, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api, authorQuery, type Schemas } from '../api/client';
import { referenceOf } from '../api/queries';
import { Affected } from '../entity/delete-dialog';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { messages } from './messages';

type Item = Schemas['SearchItem'];

/** Each is one revision, so one undo takes it back. */
const ACTIONS = {
  area: (items: Item[], area: string) => update(items, { area }),
  status: (items: Item[], status: string) => update(items, { status }),
  retire: (items: Item[]) =>
    api.POST('/v1/entity/retire', { body: { codes: items.map(({ code }) => code) } }),
  delete: (items: Item[]) =>
    api.DELETE('/v1/entity/delete', {
      body: items.map(({ code, entityType }) => ({ entityCode: code, entityType, purgeAllLanguage: true })),
      params: { query: authorQuery() },
    }),
};

type Action = keyof typeof ACTIONS;

function update(items: Item[], fields: object) {
  const body = items.map(({ code, languageCode }) => ({ code, languageCode, ...fields }));
  return api.PUT('/v1/entity/update', { body, params: { query: authorQuery() } });
}

interface Props {
  items: Item[];
  /** The values in use, to choose from. */
  values: Record<'area' | 'status', string[]>;
  onClear: () => void;
}

export function SelectionBar({ items, values, onClear }: Props) {
  const t = useTranslation(messages);
  const [action, setAction] = useState<Action>();
  const write = useMutation({
    mutationFn: async ([name, value]: [Action, string]) => {
      await ACTIONS[name](items, value);
    },
    onSuccess() {
      notify(t('applied'));
      onClear();
    },
  });
  function close(): void {
    setAction(undefined);
    write.reset();
  }
  return (
    <Paper className="save-bar" shadow="md" p="sm">
      <Group gap="xs">
        <Text size="sm" fw={600} role="status">
          {t('selected', { count: items.length })}
        </Text>
        <Button variant="subtle" size="compact-sm" me="auto" onClick={onClear}>
          {t('clear')}
        </Button>
        {(Object.keys(ACTIONS) as Action[]).map((name) => (
          <Button
            key={name}
            variant="default"
            c={name === 'delete' ? 'var(--bad)' : undefined}
            onClick={() => setAction(name)}
          >
            {t(`do_${name}`)}
          </Button>
        ))}
      </Group>
      {action && (
        <Dialog
          title={t(`do_${action}`)}
          action={t(`do_${action}`)}
          isDangerous={action === 'delete'}
          write={write}
          onClose={close}
          onSubmit={(field) => write.mutate([action, field('value')])}
        >
          <Affected heading={t('selected', { count: items.length })} entities={items.map(referenceOf)} />
          {action === 'area' || action === 'status' ? (
            <Autocomplete
              name="value"
              label={t(action)}
              description={t('shownLanguageOnly')}
              data={values[action]}
              required={action === 'status'}
              maxLength={1000}
              data-autofocus
            />
          ) : (
            <Text size="sm">{t(`hint_${action}`)}</Text>
          )}
        </Dialog>
      )}
    </Paper>
  );
}
