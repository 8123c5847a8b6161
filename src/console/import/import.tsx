import './import.css';
import { Button, Group, Paper, Progress, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { CircleCheckBig, FileDown } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../api/client';
import { saveAnswer } from '../api/files';
import { useLanguages } from '../api/queries';
import { useWords } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded, Refusal } from '../ui/states';
import { useHref } from '../ui/url-state';
import { DropZone } from './drop-zone';
import { ExportMenu } from './export-menu';
import { words } from './messages';
import { Options } from './options';
import { review, store, type Upload } from './requests';
import { ReviewPanel, Totals } from './review-panel';

export function Import() {
  const t = useWords(words);
  const href = useHref();
  const { source } = useLanguages();
  const [chosen, setChosen] = useState<Upload & { attempt: number }>({
    files: [],
    upsert: true,
    add: false,
    language: '',
    encoding: '',
    dateOrder: '',
    attempt: 0,
  });
  const upload = { ...chosen, language: chosen.language || source };
  const [progress, setProgress] = useState<Schemas['Progress']>();
  const storing = useMutation({
    mutationFn: () => store(upload, setProgress),
    meta: { leavesPage: true },
    onSettled: () => setProgress(undefined),
  });
  const template = useMutation({
    mutationFn: () => saveAnswer(api.GET('/v1/entity/template', { parseAs: 'blob' })),
    meta: { changesNothing: true },
  });
  const reviewing = useQuery({
    // Files have no identity that a key could hold.
    queryKey: ['review', upload.attempt],
    queryFn: ({ signal }) => review(upload, signal),
    enabled: upload.files.length > 0 && storing.isIdle,
    ...{ placeholderData: undefined, gcTime: 0, staleTime: 'static' },
  });

  function change(changes: Partial<Upload>) {
    storing.reset();
    setChosen({ ...chosen, ...changes, attempt: chosen.attempt + 1 });
  }

  const actions = (
    <>
      <Button
        variant="default"
        leftSection={<FileDown size={16} />}
        loading={template.isPending}
        onClick={() => template.mutate()}
      >
        {t('template')}
      </Button>
      <ExportMenu />
    </>
  );
  return (
    <Page title={t('import')} lead={t('lead')} actions={actions}>
      <Refusal error={template.error} />
      {storing.isPending && <Storing progress={progress} />}
      {storing.isSuccess && (
        <Paper role="status">
          <Empty icon={CircleCheckBig} title={t('done')}>
            <Totals outcome={storing.data} />
            <Group gap="xs" mt="sm">
              <Button
                component={Link}
                href={href('/', {
                  root: storing.data.entity.find(({ entityType }) => entityType.toUpperCase() === 'POSITION')
                    ?.entityCode[0],
                })}
              >
                {t('explore')}
              </Button>
              <Button variant="default" onClick={() => change({ files: [] })}>
                {t('importMore')}
              </Button>
            </Group>
          </Empty>
        </Paper>
      )}
      {(storing.isIdle || storing.isError) && (
        <>
          <DropZone files={upload.files} onChange={(files) => change({ files })} />
          <Options upload={upload} onChange={change} />
          <Refusal error={storing.error} />
          {upload.files.length > 0 && (
            <Paper>
              {reviewing.isPending && (
                <Text size="sm" px="md" pt="md">
                  {t('checking')}
                </Text>
              )}
              <Loaded query={reviewing} rows={3}>
                {(found) => <ReviewPanel review={found} upload={upload} onConfirm={() => storing.mutate()} />}
              </Loaded>
            </Paper>
          )}
        </>
      )}
    </Page>
  );
}

function Storing({ progress }: { progress: Schemas['Progress'] | undefined }) {
  const t = useWords(words);
  const { stage, done = 0, total = 1 } = progress ?? {};
  const label = stage === 'saving' ? t('saving', { done, total }) : t(stage ? 'committing' : 'sending');
  return (
    <Paper p="xl">
      <Stack gap="xs">
        <Text fw={600}>{label}</Text>
        <Progress size="lg" animated value={5 + (90 * done) / Math.max(1, total)} aria-label={label} />
        <Text size="sm" c="dimmed">
          {t('allOrNothing')}
        </Text>
      </Stack>
    </Paper>
  );
}
