import './master-data.css';
import { Button, Group, SegmentedControl, Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { RequireRole, useHasRole } from '../account/require-role';
import { GLOBAL_ADMINS } from '../account/roles';
import { languageName, useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { SheetImport } from '../ui/sheet-import';
import { Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { type Catalogue, type Kind, parentFieldOf, type Row, useCatalogue } from './api';
import { messages } from './messages';
import { PlaceTree } from './place-tree';
import { EditDialog, RecordForm } from './record-dialog';
import { RecordTable } from './record-table';
import { useLabels } from './use-labels';

export function MasterData() {
  const t = useTranslation(messages);
  const [parameters] = useUrlState();
  return (
    <Page
      title={t('masterData')}
      lead={t('lead')}
      actions={
        <RequireRole roles={GLOBAL_ADMINS}>
          <SheetImport path="/v1/masterdata/import" hint={t('importHint')} />
        </RequireRole>
      }
    >
      <Loaded query={useCatalogue()}>
        {(catalogue) => {
          const kind =
            catalogue.kinds.find(({ name }) => name === parameters.get('kind')) ?? catalogue.kinds[0];
          return kind && <Records catalogue={catalogue} kind={kind} />;
        }}
      </Loaded>
    </Page>
  );
}

function Records({ catalogue, kind }: { catalogue: Catalogue; kind: Kind }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const [opened, setOpened] = useState<Row>();
  const [newRow, setNewRow] = useState<Row>();
  const labels = useLabels();
  const mayWrite = useHasRole(GLOBAL_ADMINS) || kind.isZonal;
  const [primary = ''] = catalogue.languages;
  const language = parameters.get('in') ?? primary;
  const parentField = parentFieldOf(kind);
  const showsTree = parentField !== undefined && parameters.get('view') !== 'table';
  const groups = [...new Set(catalogue.kinds.map(({ group }) => group))].map((group) => ({
    group: group in messages ? t(group as keyof typeof messages) : group,
    items: catalogue.kinds.flatMap((each) =>
      each.group === group ? { value: each.name, label: labels.ofKind(each) } : [],
    ),
  }));

  return (
    <>
      <Group gap="xs" mb="md">
        <Select
          aria-label={t('kind')}
          flex="2 1 240px"
          searchable
          allowDeselect={false}
          maxDropdownHeight={420}
          data={groups}
          value={kind.name}
          onChange={(name) => change({ kind: name, page: null, q: null, by: null, sort: null })}
        />
        <Select
          aria-label={t('language')}
          flex="1 1 150px"
          allowDeselect={false}
          disabled={!kind.hasLanguage}
          data={[
            ...catalogue.languages.map((value) => ({ value, label: languageName(value) })),
            { value: 'all', label: t('allLanguages') },
          ]}
          value={language}
          onChange={(code) => change({ in: code, page: null })}
        />
        {parentField && (
          <SegmentedControl
            aria-label={t('view')}
            data={(['tree', 'table'] as const).map((value) => ({ value, label: t(value) }))}
            value={showsTree ? 'tree' : 'table'}
            onChange={(view) => change({ view })}
          />
        )}
        {mayWrite && (
          <Button leftSection={<Plus size={16} />} onClick={() => setNewRow({})}>
            {t('add')}
          </Button>
        )}
      </Group>
      {showsTree ? (
        <PlaceTree
          key={kind.name}
          kind={kind}
          language={language === 'all' ? primary : language}
          onOpen={setOpened}
          onAddBelow={mayWrite ? ({ code }) => setNewRow({ [parentField]: code }) : undefined}
        />
      ) : (
        <RecordTable
          key={kind.name}
          catalogue={catalogue}
          kind={kind}
          language={language}
          onOpen={setOpened}
        />
      )}
      {newRow && (
        <RecordForm
          catalogue={catalogue}
          kind={kind}
          mayWrite={mayWrite}
          start={{ langCode: primary, isActive: true, ...newRow }}
          onClose={() => setNewRow(undefined)}
        />
      )}
      {opened && (
        <EditDialog
          catalogue={catalogue}
          kind={kind}
          mayWrite={mayWrite}
          start={opened}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}
