import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { operations } from '../../contract';
import { api } from '../api/client';
import { saveResponse } from '../api/files';
import { notify } from './notify';

type ExportQuery = operations['exportFramework']['parameters']['query'];

export function ExportButton({ query, children }: { query: ExportQuery; children: string }) {
  const save = useMutation({
    mutationFn: () => saveResponse(api.GET('/v1/entity/export', { params: { query }, parseAs: 'blob' })),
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
      {children}
    </Button>
  );
}
