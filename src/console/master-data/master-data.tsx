import './master-data.css';
import { Button, Group, SegmentedControl, Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { useMay } from '../account/require-role';
import { GLOBAL_ADMINS } from '../account/roles';
import { languageName, useWords } from '../ui/i18n';
import { Page } from '../ui/page';
import { Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { type Catalogue, type Kind, type Row, useCatalogue } from './api';
import { words } from './messages';
import { PlaceTree } from './place-tree';
import { EditDialog, RecordForm } from './record-dialog';
import { RecordTable } from './record-table';

export function MasterData() {
  const t = useWords(words);
  const [parameters] = useUrlState();
  return (
    <Page title={t('masterData')} lead={t('lead')}>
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
  const t = useWords(words);
  const [parameters, change] = useUrlState();
  const [opened, setOpened] = useState<Row>();
  const [begun, setBegun] = useState<Row>();
  const mayWrite = useMay(GLOBAL_ADMINS) || kind.isZonal;
  const [primary = ''] = catalogue.languages;
  const language = parameters.get('in') ?? primary;
  const parentField = kind.fields.find(({ refersTo }) => refersTo === kind.name)?.name;
  const showsTree = parentField !== undefined && parameters.get('view') !== 'table';
  const groups = [...new Set(catalogue.kinds.map(({ group }) => group))].map((group) => ({
    group: group in words ? t(group as keyof typeof words) : group,
    items: catalogue.kinds.flatMap(({ name, noun, ...each }) =>
      each.group === group ? { value: name, label: noun } : [],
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
          <Button leftSection={<Plus size={16} />} onClick={() => setBegun({})}>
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
          onAddBelow={
            mayWrite
              ? ({ code, hierarchyLevel }) =>
                  setBegun({ [parentField]: code, hierarchyLevel: Number(hierarchyLevel) + 1 })
              : undefined
          }
        />
      ) : (
        <RecordTable key={kind.name} kind={kind} language={language} onOpen={setOpened} />
      )}
      {begun && (
        <RecordForm
          {...{ catalogue, kind, mayWrite }}
          start={{ langCode: primary, isActive: true, ...begun }}
          onClose={() => setBegun(undefined)}
        />
      )}
      {opened && (
        <EditDialog {...{ catalogue, kind, mayWrite }} start={opened} onClose={() => setOpened(undefined)} />
      )}
    </>
  );
}
