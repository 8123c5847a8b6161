import { Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { ApiError } from '../api/api-error';
import { api, resultOf } from '../api/client';
import { Dialog } from '../ui/dialog';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Loaded } from '../ui/states';
import { ChangeCounts } from './change-counts';
import { messages } from './messages';

interface ConflictingRevision {
  revision: number;
  at: string;
  by: string;
  entityCodes: string[];
}

function revert(revision: number, dryRun: boolean) {
  return resultOf(
    api.POST('/v1/entity/changes/{revision}/revert', { params: { path: { revision }, query: { dryRun } } }),
  );
}

/** Starts with a dry run, to show what the undo will change or which later revisions conflict with it. */
export function UndoDialog({ revision, onClose }: { revision: number; onClose: () => void }) {
  const t = useTranslation(messages);
  const undo = useMutation({
    mutationFn: () => revert(revision, false),
    meta: { leavesPage: true },
    onSuccess() {
      notify(t('undone'));
      onClose();
    },
  });
  const dryRun = useQuery({
    queryKey: ['undo', revision],
    queryFn: () => revert(revision, true),
    enabled: undo.isIdle,
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const conflicts =
    dryRun.error instanceof ApiError
      ? (dryRun.error.result as { conflicts?: ConflictingRevision[] } | null)?.conflicts
      : undefined;
  return (
    <Dialog
      title={t('undoTitle', { number: String(revision) })}
      action={t('undo')}
      isReady={dryRun.isSuccess}
      write={undo}
      onClose={onClose}
      onSubmit={() => undo.mutate()}
    >
      {conflicts ? (
        <Stack gap={4} className="notice" data-tone="updated" role="alert">
          {t('blocked')}
          {conflicts.slice(0, 8).map((each) => (
            <Text key={each.revision} size="sm">
              <b>#{each.revision}</b> {each.by}, {formatDateTime(each.at)}:{' '}
              {each.entityCodes.slice(0, 5).join(', ')}
            </Text>
          ))}
        </Stack>
      ) : (
        <Loaded query={dryRun} rows={2}>
          {(counts) => (
            <Stack gap="xs">
              <Text size="sm">{t('undoHint')}</Text>
              <Group gap="xs">
                <ChangeCounts counts={counts} />
              </Group>
            </Stack>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}
