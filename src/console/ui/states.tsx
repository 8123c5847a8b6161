import { Button, Skeleton, Stack, Text, ThemeIcon } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { CloudOff, LockKeyhole, type LucideIcon, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError } from '../api/api-error';
import { signInPrompt } from '../api/session';
import { useTranslation } from './i18n';

export function Empty({
  icon: Icon,
  title,
  hint,
  children,
}: {
  icon: LucideIcon;
  title: string;
  hint?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <Stack align="center" gap="xs" py={56} px="md" ta="center">
      <ThemeIcon variant="light" size={48} radius="xl">
        <Icon size={22} aria-hidden />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {hint && (
        <Text c="dimmed" size="sm" maw={440}>
          {hint}
        </Text>
      )}
      {children}
    </Stack>
  );
}

export function Loading({ rows = 5 }: { rows?: number }) {
  const t = useTranslation();
  return (
    <Stack role="status" aria-label={t('loading')} aria-busy p="md" gap="sm">
      {Array.from({ length: rows }, (_, row) => (
        <Skeleton key={row} height={28} width={`${95 - ((row * 17) % 40)}%`} />
      ))}
    </Stack>
  );
}

export function SignInNeeded() {
  const t = useTranslation();
  return (
    <Empty icon={LockKeyhole} title={t('signInNeeded')}>
      <Button onClick={() => signInPrompt.set('requested')}>{t('signIn')}</Button>
    </Empty>
  );
}

export function ErrorState({ error, retry }: { error: Error; retry: () => void }) {
  const t = useTranslation();
  const status = error instanceof ApiError ? error.status : undefined;
  if (status === 401) return <SignInNeeded />;
  return (
    <div role="alert">
      <Empty
        icon={status === 404 ? SearchX : CloudOff}
        title={t(status === 404 ? 'notFound' : 'failed')}
        hint={<ErrorMessage error={error} />}
      >
        {status !== 404 && (
          <Button variant="default" onClick={retry}>
            {t('retry')}
          </Button>
        )}
      </Empty>
    </div>
  );
}

/** Shows an error inline, such as beside the form whose write failed. */
export function ErrorNotice({ error }: { error: Error | null }) {
  return (
    error && (
      <div role="alert" className="notice" data-tone="deleted">
        <ErrorMessage error={error} />
      </div>
    )
  );
}

function ErrorMessage({ error }: { error: Error }) {
  const t = useTranslation();
  return error instanceof ApiError && error.status === 0 ? (
    t('offline')
  ) : (
    <span lang="en">{error.message}</span>
  );
}

type Query<Data> = Pick<UseQueryResult<Data>, 'data' | 'error' | 'isPlaceholderData'> & {
  refetch: () => unknown;
};

/**
 * Renders a query's data, or its loading or error state. Loaded data stays on screen when a later refetch fails, so
 * that an unsaved edit is not lost.
 */
export function Loaded<Data>({
  query,
  rows,
  children,
}: {
  query: Query<Data>;
  rows?: number;
  children: (data: Data) => ReactNode;
}) {
  if (query.data !== undefined)
    return (
      <div aria-busy={query.isPlaceholderData} className={query.isPlaceholderData ? 'stale-data' : undefined}>
        {children(query.data)}
      </div>
    );
  return query.error ? (
    <ErrorState error={query.error} retry={() => void query.refetch()} />
  ) : (
    <Loading rows={rows} />
  );
}
