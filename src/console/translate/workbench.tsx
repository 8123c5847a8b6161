import './translate.css';
import { Button, Checkbox, CloseButton, Group, NativeSelect, Paper, Progress, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { BadgeCheck, Download, Plus, Upload } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { fetchItem, useLanguages } from '../api/queries';
import { LanguageDialog } from '../entity/language-dialog';
import { EntityPicker } from '../search/entity-picker';
import { ENTITY_TYPES, parseEntityType } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { useHref, useUrlState } from '../ui/url-state';
import { messages } from './messages';
import { Queue } from './queue';
import { fetchTasks, saveTranslatorSheet, type Scope } from './requests';

const BATCH_SIZE = 300;

export function Workbench() {
  const t = useTranslation(messages);
  const href = useHref();
  const [parameters] = useUrlState();
  const { source, current, inUse } = useLanguages();
  const language =
    parameters.get('to') ?? [current, ...inUse, 'hi', 'en'].find((tag) => tag !== source) ?? source;
  const scope = {
    language,
    root: parameters.get('root') ?? undefined,
    entityType: parseEntityType(parameters.get('type')),
    includeDone: parameters.has('all'),
  };
  const [batch, setBatch] = useState({ number: 0, scope: '', offset: 0 });
  const offset = batch.scope === JSON.stringify(scope) ? batch.offset : 0;
  // The list stays as it was loaded, so that nothing moves under a translator's hands.
  const list = useQuery({
    queryKey: ['translation list', scope, batch.number],
    queryFn: () => fetchTasks(scope, { offset, limit: BATCH_SIZE }),
    staleTime: 'static',
    gcTime: 0,
    placeholderData: undefined,
  });
  const progress = useQuery({
    queryKey: ['translation progress', scope],
    queryFn: () => fetchTasks(scope, { offset: 0, limit: 0 }),
  });
  const download = useMutation({
    mutationFn: () => saveTranslatorSheet(scope),
    meta: { changesNothing: true },
    onError: ({ message }) => notify(message, 'danger'),
  });

  function loadNext(total: number): void {
    // What is done leaves the list, unless that includes it.
    const next = scope.includeDone && offset + BATCH_SIZE < total ? offset + BATCH_SIZE : 0;
    setBatch({ number: batch.number + 1, scope: JSON.stringify(scope), offset: next });
  }

  const actions = (
    <>
      <Button
        variant="default"
        leftSection={<Download size={15} />}
        loading={download.isPending}
        onClick={() => download.mutate()}
      >
        {t('download')}
      </Button>
      <Button component={Link} href={href('/import')} variant="default" leftSection={<Upload size={15} />}>
        {t('upload')}
      </Button>
    </>
  );
  const { done = 0, entities = 0 } = progress.data ?? {};
  return (
    <Page title={t('translate')} lead={t('lead')} actions={actions}>
      <Group align="flex-end" gap="sm">
        <ScopeFields scope={scope} />
        <div className="workbench-progress">
          <Text size="sm" role="status">
            {progress.data && t('progress', { done, entities })}
          </Text>
          <Progress value={entities === 0 ? 0 : (100 * done) / entities} aria-label={t('progressLabel')} />
        </div>
      </Group>
      <Loaded query={list} rows={8}>
        {({ entity, etag, total }) =>
          entity.length > 0 ? (
            <Queue
              key={JSON.stringify([scope, batch.number])}
              tasks={entity}
              language={language}
              etag={etag}
              onReload={() => loadNext(total)}
            />
          ) : (
            <Paper>
              <Empty icon={BadgeCheck} title={t('allDone', { language: languageName(language) })} />
            </Paper>
          )
        }
      </Loaded>
    </Page>
  );
}

function ScopeFields({ scope: { language, root, entityType, includeDone } }: { scope: Scope }) {
  const t = useTranslation(messages);
  const [, change] = useUrlState();
  const { inUse, requested } = useLanguages();
  const [isAdding, setAdding] = useState(false);
  const position = useQuery({
    queryKey: ['item', root, requested],
    queryFn: () => fetchItem(root ?? '', requested),
    enabled: root !== undefined,
  });
  return (
    <>
      <NativeSelect
        label={t('into')}
        value={language}
        data={[...new Set([...inUse, language])].map((value) => ({ value, label: languageName(value) }))}
        onChange={({ currentTarget }) => change({ to: currentTarget.value })}
      />
      <Button
        variant="default"
        px="xs"
        aria-label={t('otherLanguage')}
        title={t('otherLanguage')}
        onClick={() => setAdding(true)}
      >
        <Plus size={15} />
      </Button>
      <EntityPicker
        type="POSITION"
        label={t('POSITION')}
        placeholder={t('wholeFramework')}
        flex="0 1 250px"
        chosen={root === undefined ? '' : (position.data?.entityName ?? root)}
        rightSectionPointerEvents="all"
        rightSection={
          root !== undefined && (
            <CloseButton size="sm" aria-label={t('wholeFramework')} onClick={() => change({ root: null })} />
          )
        }
        onPick={({ entityCode }) => change({ root: entityCode })}
      />
      <NativeSelect
        label={t('entityType')}
        value={entityType ?? ''}
        data={[
          { value: '', label: t('allTypes') },
          ...ENTITY_TYPES.map((value) => ({ value, label: t(`${value}s`) })),
        ]}
        onChange={({ currentTarget }) => change({ type: currentTarget.value })}
      />
      <Checkbox
        label={t('includeDone')}
        mb={8}
        checked={includeDone}
        onChange={({ currentTarget }) => change({ all: currentTarget.checked ? 1 : null })}
      />
      {isAdding && <LanguageDialog onChoose={(to) => change({ to })} onClose={() => setAdding(false)} />}
    </>
  );
}
