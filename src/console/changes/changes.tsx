import { Button, Group, Stack, Text } from '@mantine/core';
import { useInfiniteQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronUp, History, Undo2 } from 'lucide-react';
import { Fragment, useState } from 'react';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { EntityLink } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { ChangeCounts } from './change-counts';
import { Diff } from './diff';
import { messages } from './messages';
import { TimelineItem } from './timeline-item';
import { UndoDialog } from './undo-dialog';

const MAX_NAMED_ENTITIES = 3;

export function Changes() {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const [undoing, setUndoing] = useState<number>();
  const feed = useInfiniteQuery({
    queryKey: ['changes', language],
    queryFn: ({ pageParam: before }) =>
      resultOf(
        api.GET('/v1/entity/changes', { params: { query: { order: 'desc', before, limit: 20, language } } }),
      ),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ next }) => next,
    staleTime: 0,
  });
  return (
    <Page title={t('changes')} lead={t('lead')}>
      <Loaded query={feed}>
        {({ pages }) => (
          <Stack>
            {pages[0]?.count === 0 && <Empty icon={History} title={t('none')} />}
            <ol className="timeline">
              {pages
                .flatMap(({ entity }) => entity)
                .map((revision) => (
                  <Revision
                    key={revision.revision}
                    revision={revision}
                    onUndo={() => setUndoing(revision.revision)}
                  />
                ))}
            </ol>
            {feed.hasNextPage && (
              <Button
                variant="default"
                mx="auto"
                loading={feed.isFetchingNextPage}
                onClick={() => void feed.fetchNextPage()}
              >
                {t('showOlder')}
              </Button>
            )}
          </Stack>
        )}
      </Loaded>
      {undoing !== undefined && <UndoDialog revision={undoing} onClose={() => setUndoing(undefined)} />}
    </Page>
  );
}

function Revision({ revision, onUndo }: { revision: Schemas['Revision']; onUndo: () => void }) {
  const t = useTranslation(messages);
  const [isOpen, setOpen] = useState(false);
  const others = revision.created + revision.updated + revision.deleted - MAX_NAMED_ENTITIES;
  const actions = (
    <Group gap={4}>
      <Button
        variant="subtle"
        size="xs"
        aria-expanded={isOpen}
        rightSection={isOpen ? <ChevronUp size={14} /> : <ChevronDown size={14} />}
        onClick={() => setOpen(!isOpen)}
      >
        {t('details')}
      </Button>
      <RequireRole roles={EDITORS}>
        <Button variant="default" size="xs" leftSection={<Undo2 size={14} />} onClick={onUndo}>
          {t('undo')}
        </Button>
      </RequireRole>
    </Group>
  );
  return (
    <TimelineItem heading={revision} actions={actions}>
      <Group gap="xs">
        <ChangeCounts counts={revision} />
        <Text size="sm" flex="1 1 240px">
          {revision.entities.slice(0, MAX_NAMED_ENTITIES).map((entity, index) => (
            <Fragment key={index}>
              {index > 0 && ' · '}
              {entity.change === 'deleted' ? (
                <bdi lang={entity.language}>{entity.entityName}</bdi>
              ) : (
                <EntityLink to={entity} />
              )}
            </Fragment>
          ))}
          {others > 0 && ` ${t('andMore', { count: others })}`}
        </Text>
      </Group>
      {isOpen && <Diff revision={revision.revision} />}
    </TimelineItem>
  );
}
