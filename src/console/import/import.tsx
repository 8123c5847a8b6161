import './import.css';
import { Button, Group, Paper, Progress, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { CircleCheckBig, FileDown } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../api/client';
import { saveResponse } from '../api/files';
import { useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, ErrorNotice, Loaded } from '../ui/states';
import { useHref } from '../ui/url-state';
import { DropZone } from './drop-zone';
import { ExportMenu } from './export-menu';
import { messages } from './messages';
import { Options } from './options';
import { NO_CORRECTIONS, review, runImport, type Upload } from './requests';
import { ReviewPanel } from './review-panel';
import { Totals } from './totals';

export function Import() {
  const t = useTranslation(messages);
  const href = useHref();
  const { source } = useLanguages();
  const [chosen, setChosen] = useState<Upload & { attempt: number; filesChosenAt: number }>({
    files: [],
    upsert: true,
    add: false,
    language: '',
    encoding: '',
    dateOrder: '',
    ...NO_CORRECTIONS,
    attempt: 0,
    filesChosenAt: 0,
  });
  const upload = { ...chosen, language: chosen.language || source };
  const [progress, setProgress] = useState<Schemas['Progress']>();
  const importing = useMutation({
    mutationFn: () => runImport(upload, setProgress),
    meta: { leavesPage: true },
    onSettled: () => setProgress(undefined),
  });
  const template = useMutation({
    mutationFn: () => saveResponse(api.GET('/v1/entity/template', { parseAs: 'blob' })),
    meta: { changesNothing: true },
  });
  const reviewing = useQuery({
    // File objects cannot be serialised into a query key, so the key is a counter that increases with each change.
    queryKey: ['review', upload.attempt],
    queryFn: ({ signal }) => review(upload, signal),
    enabled: upload.files.length > 0 && importing.isIdle,
    // While a correction is checked, the review stays, and with it the field that has the focus.
    placeholderData: (previous, query) =>
      Number(query?.queryKey[1]) >= upload.filesChosenAt ? previous : undefined,
    gcTime: 0,
    staleTime: 'static',
  });

  function change(changes: Partial<Upload>) {
    importing.reset();
    const attempt = chosen.attempt + 1;
    // A corrected file, dropped again under its name, keeps what the user has said about its columns.
    const names = (files: File[]) =>
      files
        .map(({ name }) => name)
        .sort()
        .join('/');
    const isSame = names(changes.files ?? chosen.files) === names(chosen.files);
    const forNewFiles = changes.files && {
      ...(!isSame && NO_CORRECTIONS),
      skipRejected: false,
      filesChosenAt: attempt,
    };
    setChosen({ ...chosen, ...forNewFiles, ...changes, attempt });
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
      <ErrorNotice error={template.error} />
      {importing.isPending && <ImportProgress progress={progress} />}
      {importing.isSuccess && (
        <Paper role="status">
          <Empty icon={CircleCheckBig} title={t('done')}>
            <Totals outcome={importing.data} />
            <Group gap="xs" mt="sm">
              <Button
                component={Link}
                href={href('/', {
                  root: importing.data.entity.find(
                    ({ entityType }) => entityType.toUpperCase() === 'POSITION',
                  )?.entityCode[0],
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
      {(importing.isIdle || importing.isError) && (
        <>
          <DropZone files={upload.files} onChange={(files) => change({ files })} />
          <Options upload={upload} onChange={change} />
          <ErrorNotice error={importing.error} />
          {upload.files.length > 0 && (
            <Paper>
              {reviewing.isPending && (
                <Text size="sm" px="md" pt="md">
                  {t('checking')}
                </Text>
              )}
              <Loaded query={reviewing} rows={3}>
                {(found) => (
                  <ReviewPanel
                    review={found}
                    upload={upload}
                    isOutdated={reviewing.isPlaceholderData}
                    onChange={change}
                    onConfirm={() => importing.mutate()}
                  />
                )}
              </Loaded>
            </Paper>
          )}
        </>
      )}
    </Page>
  );
}

function ImportProgress({ progress }: { progress: Schemas['Progress'] | undefined }) {
  const t = useTranslation(messages);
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
