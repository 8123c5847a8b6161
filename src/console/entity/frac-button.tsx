import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { api } from '../api/client';
import { saveResponse } from '../api/files';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { messages } from './messages';

/** Downloads a position as the workbook that programme staff edit. */
export function FracButton({ root }: { root: string }) {
  const t = useTranslation(messages);
  const save = useMutation({
    mutationFn: () =>
      saveResponse(
        api.GET('/v1/entity/export', { params: { query: { format: 'frac', root } }, parseAs: 'blob' }),
      ),
    meta: { changesNothing: true },
    onError: ({ message }) => notify(message, 'danger'),
  });
  return (
    <Button
      variant="default"
      leftSection={<Download size={15} />}
      loading={save.isPending}
      onClick={() => save.mutate()}
    >
      {t('fracWorkbook')}
    </Button>
  );
}
