import { Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { ApiFailure } from '../api/api-error';
import { api, resultOf } from '../api/client';
import { Dialog } from '../ui/dialog';
import { dateAndTime, useWords } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Loaded } from '../ui/states';
import { words } from './messages';
import { Counts } from './timeline-item';

interface Obstacle {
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

/** Tries the undo first, so that it can say what it will do, or what is in its way. */
export function UndoDialog({ revision, onClose }: { revision: number; onClose: () => void }) {
  const t = useWords(words);
  const undo = useMutation({
    mutationFn: () => revert(revision, false),
    meta: { leavesPage: true },
    onSuccess() {
      notify(t('undone'));
      onClose();
    },
  });
  const trial = useQuery({
    queryKey: ['undo', revision],
    queryFn: () => revert(revision, true),
    enabled: undo.isIdle,
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const obstacles =
    trial.error instanceof ApiFailure
      ? (trial.error.result as { conflicts?: Obstacle[] } | null)?.conflicts
      : undefined;
  return (
    <Dialog
      title={t('undoTitle', { number: String(revision) })}
      action={t('undo')}
      isReady={trial.isSuccess}
      write={undo}
      onClose={onClose}
      onSubmit={() => undo.mutate()}
    >
      {obstacles ? (
        <Stack gap={4} className="notice" data-tone="updated" role="alert">
          {t('blocked')}
          {obstacles.slice(0, 8).map((each) => (
            <Text key={each.revision} size="sm">
              <b>#{each.revision}</b> {each.by}, {dateAndTime(each.at)}:{' '}
              {each.entityCodes.slice(0, 5).join(', ')}
            </Text>
          ))}
        </Stack>
      ) : (
        <Loaded query={trial} rows={2}>
          {(counts) => (
            <Stack gap="xs">
              <Text size="sm">{t('undoHint')}</Text>
              <Group gap="xs">
                <Counts counts={counts} />
              </Group>
            </Stack>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}
