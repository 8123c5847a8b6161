import { Button, Group, Paper, Stack, Text, Textarea, TextInput, Title } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Tag } from 'lucide-react';
import { RequireRole } from '../account/require-role';
import { ADMINS, PUBLISHERS } from '../account/roles';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { ExportButton } from '../ui/export-button';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { messages } from './messages';
import { ReleaseChanges } from './release-changes';

export function Releases() {
  const t = useTranslation(messages);
  const releases = useQuery({
    queryKey: ['releases'],
    queryFn: () => resultOf(api.GET('/v1/entity/releases')),
  });
  const publish = (
    <RequireRole roles={PUBLISHERS}>
      <PublishButton />
    </RequireRole>
  );
  return (
    <Page title={t('releases')} lead={t('lead')} actions={publish}>
      <Loaded query={releases}>
        {({ entity }) => (
          <Stack>
            {entity.length === 0 && <Empty icon={Tag} title={t('none')} />}
            {entity.map((release) => (
              <Release key={release.name} release={release} />
            ))}
            {entity.length > 1 && <ReleaseChanges releases={entity} />}
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}

function Release({
  release: { name, notes, revision, publishedAt, publishedBy },
}: {
  release: Schemas['Release'];
}) {
  const t = useTranslation(messages);
  const [isOpen, dialog] = useDisclosure();
  const withdraw = useMutation({
    mutationFn: () => api.DELETE('/v1/entity/releases/{name}', { params: { path: { name } } }),
    meta: { leavesPage: true },
    onSuccess: dialog.close,
  });
  return (
    <Paper p="md" className="not-printed">
      <Group gap="xs" align="flex-start">
        <Stack gap={2} flex="1 1 260px">
          <Title order={2} size="h3" dir="auto">
            {name}
          </Title>
          <span className="code">
            {t('publishedBy', { by: publishedBy })} · {formatDateTime(publishedAt)} · #{revision}
          </span>
          <Text size="sm" className="prose" dir="auto">
            {notes}
          </Text>
        </Stack>
        <ExportButton query={{ release: name }}>{t('workbook')}</ExportButton>
        <RequireRole roles={ADMINS}>
          <Button variant="default" onClick={dialog.open}>
            {t('withdraw')}
          </Button>
        </RequireRole>
      </Group>
      {isOpen && (
        <Dialog
          title={t('withdrawTitle', { name })}
          action={t('withdraw')}
          isDangerous
          write={withdraw}
          onClose={dialog.close}
          onSubmit={() => withdraw.mutate()}
        >
          <Text size="sm">{t('withdrawHint')}</Text>
        </Dialog>
      )}
    </Paper>
  );
}

function PublishButton() {
  const t = useTranslation(messages);
  const [isOpen, dialog] = useDisclosure();
  const publish = useMutation({
    mutationFn: (body: { name: string; notes: string }) => api.POST('/v1/entity/releases', { body }),
    onSuccess: dialog.close,
  });
  return (
    <>
      <Button className="not-printed" onClick={dialog.open}>
        {t('publish')}
      </Button>
      {isOpen && (
        <Dialog
          title={t('publish')}
          action={t('publishAction')}
          write={publish}
          onClose={dialog.close}
          onSubmit={(field) => publish.mutate({ name: field('name'), notes: field('notes') })}
        >
          <TextInput
            name="name"
            label={t('name')}
            placeholder="2027-a"
            required
            maxLength={100}
            dir="auto"
            data-autofocus
          />
          <Textarea name="notes" label={t('notes')} maxLength={20_000} rows={4} dir="auto" />
          <div className="notice" data-tone="updated">
            {t('staysPublic')}
          </div>
        </Dialog>
      )}
    </>
  );
}
