import { Button, Stack } from '@mantine/core';
import { useInfiniteQuery } from '@tanstack/react-query';
import { api, resultOf, type Schemas } from '../api/client';
import { ChangeList } from '../changes/change-list';
import { TimelineItem } from '../changes/timeline-item';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';

export function fetchHistory(code: string, before: number | undefined) {
  return resultOf(
    api.GET('/v1/entity/items/{code}/history', { params: { path: { code }, query: { before, limit: 20 } } }),
  );
}

export function History({ code }: { code: string }) {
  const t = useTranslation();
  const history = useInfiniteQuery({
    queryKey: ['history', code],
    queryFn: ({ pageParam }) => fetchHistory(code, pageParam),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ next }) => next,
  });
  return (
    <Loaded query={history}>
      {({ pages }) => (
        <Stack>
          <Versions versions={pages.flatMap(({ entity }) => entity)} />
          {history.hasNextPage && (
            <Button
              variant="default"
              mx="auto"
              loading={history.isFetchingNextPage}
              onClick={() => void history.fetchNextPage()}
            >
              {t('showOlder')}
            </Button>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

export function Versions({ versions }: { versions: Schemas['History']['entity'] }) {
  return (
    <ol className="timeline">
      {versions.map((version) => (
        <TimelineItem key={`${version.revision} ${version.change}`} heading={version}>
          <ChangeList changes={version.changes} />
        </TimelineItem>
      ))}
    </ol>
  );
}
