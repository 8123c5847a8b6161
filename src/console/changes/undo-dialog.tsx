import { Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { ApiError } from '../api/api-error';
import { api, resultOf } from '../api/client';
import { Dialog } from '../ui/dialog';
import type { Reference } from '../ui/entity-types';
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
  entities: Reference[];
}

interface Refusal {
  conflicts?: ConflictingRevision[];
  isUndone?: boolean;
}

function revert(revision: number, dryRun: boolean, cascade: boolean) {
  return resultOf(
    api.POST('/v1/entity/changes/{revision}/revert', {
      params: { path: { revision }, query: { dryRun, cascade } },
    }),
  );
}

/** Starts with a dry run, to show what the undo will change or which later revisions conflict with it. */
export function UndoDialog({ revision, onClose }: { revision: number; onClose: () => void }) {
  const t = useTranslation(messages);
  const undo = useMutation({
    mutationFn: (cascade: boolean) => revert(revision, false, cascade),
    meta: { leavesPage: true },
    onSuccess() {
      notify(t('undone'));
      onClose();
    },
  });
  const dryRun = useQuery({
    queryKey: ['undo', revision],
    queryFn: () => revert(revision, true, false),
    enabled: undo.isIdle,
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const { conflicts, isUndone = false } =
    (dryRun.error instanceof ApiError ? (dryRun.error.result as Refusal | null) : null) ?? {};
  const isBlocked = conflicts !== undefined && !isUndone;
  const withLater = useQuery({
    queryKey: ['undo with later', revision],
    queryFn: () => revert(revision, true, true),
    enabled: isBlocked && undo.isIdle,
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const plan = isBlocked ? withLater : dryRun;
  const later = plan.data?.alsoReverts ?? [];
  return (
    <Dialog
      title={t('undoTitle', { number: String(revision) })}
      action={later.length > 0 ? t('undoAll', { count: later.length + 1 }) : t('undo')}
      isReady={plan.isSuccess}
      write={undo}
      onClose={onClose}
      onSubmit={() => undo.mutate(isBlocked)}
    >
      {conflicts && (
        <Stack gap={4} className="notice" data-tone="updated" role="alert">
          {t(isUndone ? 'alreadyUndone' : 'blocked')}
          {conflicts.slice(0, 8).map(({ revision: number, by, at, entities, entityCodes }) => (
            <Text key={number} size="sm">
              <b>#{number}</b> {by}, {formatDateTime(at)}:{' '}
              {entities.map(({ entityName }) => `“\u2068${entityName}\u2069”`).join(', ')}{' '}
              {entityCodes.length > entities.length &&
                t('andMore', { count: entityCodes.length - entities.length })}
            </Text>
          ))}
        </Stack>
      )}
      {!isUndone && (
        <Loaded query={plan} rows={2}>
          {(counts) => (
            <Stack gap="xs">
              <Text size="sm">{t(isBlocked ? 'undoAllHint' : 'undoHint')}</Text>
              <Group gap="xs">
                <ChangeCounts counts={counts} />
              </Group>
              {isBlocked && (
                <Text size="sm">
                  {t('including', { numbers: [...later, revision].map((number) => `#${number}`).join(', ') })}
                </Text>
              )}
            </Stack>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}
