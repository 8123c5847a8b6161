import { TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { api, resultOf } from '../api/client';
import type { Item } from '../api/queries';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { useUrlState } from '../ui/url-state';
import { messages } from './messages';

export function RenameDialog({ item, onClose }: { item: Item; onClose: () => void }) {
  const t = useTranslation(messages);
  const [, change] = useUrlState();
  const rename = useMutation({
    mutationFn: (code: string) =>
      resultOf(
        api.POST('/v1/entity/items/{code}/rename', {
          params: { path: { code: item.entityCode } },
          body: { code },
        }),
      ),
    onSuccess({ entityCode }) {
      change({ code: entityCode }, { replace: true });
      onClose();
    },
  });
  return (
    <Dialog
      title={t('rename')}
      action={t('save')}
      write={rename}
      onClose={onClose}
      onSubmit={(field) => rename.mutate(field('code'))}
    >
      <TextInput
        name="code"
        label={t('code')}
        description={t('renameHint')}
        defaultValue={item.entityCode}
        required
        maxLength={100}
        autoComplete="off"
        data-autofocus
      />
    </Dialog>
  );
}
