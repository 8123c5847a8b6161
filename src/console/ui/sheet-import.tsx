import { Button, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { ApiError } from '../api/api-error';
import { mosip } from '../api/mosip';
import { Dialog } from './dialog';
import { useTranslation } from './i18n';
import { notify } from './notify';

const MAX_LISTED = 20;

type Counts = Record<'created' | 'updated' | 'unchanged', number>;
type Result = { warnings: string[] } & (Counts | { tables: Counts[] });

/** Loads sheets through a MOSIP module's import route, after a dry run has shown what they would do. */
export function SheetImport({ path, hint }: { path: string; hint: string }) {
  const t = useTranslation();
  const [isOpen, dialog] = useDisclosure();
  return (
    <>
      <Button variant="default" leftSection={<Upload size={15} />} onClick={dialog.open}>
        {t('importSheet')}
      </Button>
      {isOpen && <ImportDialog path={path} hint={hint} onClose={dialog.close} />}
    </>
  );
}

function ImportDialog({ path, hint, onClose }: { path: string; hint: string; onClose: () => void }) {
  const t = useTranslation();
  function send(files: File[], dryRun: boolean) {
    const form = new FormData();
    for (const file of files) form.append('sheet', file);
    return mosip<Result>('post', path, { query: { dryRun }, form });
  }
  function summaryOf(result: Result): string {
    const tables = 'tables' in result ? result.tables : [result];
    const sum = (outcome: keyof Counts) => tables.reduce((total, counts) => total + counts[outcome], 0);
    return t('importCounts', {
      created: sum('created'),
      updated: sum('updated'),
      unchanged: sum('unchanged'),
    });
  }
  const check = useMutation({
    mutationFn: (files: File[]) => send(files, true),
    meta: { changesNothing: true },
  });
  const store = useMutation({
    mutationFn: () => send(check.variables ?? [], false),
    onSuccess(result) {
      notify(summaryOf(result));
      onClose();
    },
  });
  const error = check.error ?? store.error;
  const notes = (error instanceof ApiError ? (error.result as string[] | null) : check.data?.warnings) ?? [];
  return (
    <Dialog
      title={t('importSheet')}
      action={t('importAction')}
      isReady={check.isSuccess}
      write={{ isPending: check.isPending || store.isPending, error }}
      onSubmit={() => store.mutate()}
      onClose={onClose}
    >
      <Text size="sm">{hint}</Text>
      <input
        type="file"
        multiple
        accept=".csv,.xlsx"
        aria-label={t('sheetFiles')}
        onChange={({ currentTarget }) => {
          store.reset();
          check.mutate([...(currentTarget.files ?? [])]);
        }}
      />
      {check.data && <div role="status">{summaryOf(check.data)}</div>}
      {notes.length > 0 && (
        <div className="notice" data-tone="updated" lang="en">
          {notes.slice(0, MAX_LISTED).map((note) => (
            <div key={note}>{note}</div>
          ))}
          {notes.length > MAX_LISTED && t('andMore', { count: notes.length - MAX_LISTED })}
        </div>
      )}
    </Dialog>
  );
}
