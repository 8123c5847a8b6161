import { Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { api, resultOf } from '../api/client';
import { Affected } from '../entity/delete-dialog';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Loaded } from '../ui/states';
import { messages } from './messages';

export interface Term {
  language: string;
  old: string;
  new: string;
}

const replace = (body: Term, dryRun: boolean) =>
  resultOf(api.POST('/v1/entity/replace-term', { body, params: { query: { dryRun } } }));

/** Starts with a dry run, to show which entries will change. */
export function ReplaceDialog({ term, onClose }: { term: Term; onClose: () => void }) {
  const t = useTranslation(messages);
  const write = useMutation({
    mutationFn: () => replace(term, false),
    meta: { leavesPage: true },
    onSuccess() {
      notify(t('replaced'));
      onClose();
    },
  });
  const dryRun = useQuery({
    queryKey: ['replace', term],
    queryFn: () => replace(term, true),
    enabled: write.isIdle,
    gcTime: 0,
  });
  return (
    <Dialog
      title={t('replaceEverywhere')}
      action={t('replace')}
      isReady={dryRun.isSuccess}
      write={write}
      onClose={onClose}
      onSubmit={() => write.mutate()}
    >
      <Text size="sm">{t('replaceHint', { old: term.old, replacement: term.new })}</Text>
      <Loaded query={dryRun} rows={2}>
        {({ total, entity }) => (
          <Affected heading={t('willChange', { count: total })} entities={entity} total={total} />
        )}
      </Loaded>
    </Dialog>
  );
}
