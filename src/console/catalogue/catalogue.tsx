import { Button, Group, Paper, Select, TextInput } from '@mantine/core';
import { useDebouncedValue, useDisclosure } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ListTree, Plus, Search, SearchX } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { RequireRole, useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages, useSearch } from '../api/queries';
import { ExportMenu } from '../import/export-menu';
import { ENTITY_TYPES, parseEntityType } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useHref, useUrlState } from '../ui/url-state';
import { CreateDialog } from './create-dialog';
import { EntityTable, sortOf } from './entity-table';
import { messages } from './messages';
import { SelectionBar } from './selection-bar';

const PAGE_SIZE = 25;

export function Catalogue() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const [isCreating, creating] = useDisclosure();
  const href = useHref();
  const mayEdit = useHasRole(EDITORS);
  const [selected, setSelected] = useState<Schemas['SearchItem'][]>([]);
  const { current } = useLanguages();
  const debounced = new URLSearchParams(useDebouncedValue(parameters.toString(), 150)[0]);
  const query = debounced.get('q') ?? '';
  const page = parsePage(debounced);
  const found = useSearch({
    query,
    entityType: debounced.get('type'),
    status: debounced.get('status'),
    area: debounced.get('area'),
    language: current,
    fallback: true,
    ...sortOf(debounced),
    limit: PAGE_SIZE,
    offset: (page - 1) * PAGE_SIZE,
  });
  const scope = { language: current, entityType: parseEntityType(parameters.get('type')) };
  const { data: facets } = useQuery({
    queryKey: ['facets', scope],
    queryFn: () => resultOf(api.GET('/v1/entity/facets', { params: { query: scope } })),
  });
  const valuesOf = (field: 'status' | 'area') => facets?.[field].map(({ value }) => value) ?? [];
  const filter = (field: 'status' | 'area') => {
    const chosen = parameters.get(field) ?? '';
    const values = [...new Set([...valuesOf(field), chosen])].filter(Boolean);
    return (
      <Select
        aria-label={t(field)}
        flex="1 1 150px"
        searchable={values.length > 12}
        allowDeselect={false}
        value={chosen}
        data={[{ value: '', label: t(`all_${field}`) }, ...values.map((value) => ({ value, label: value }))]}
        onChange={(value) => change({ [field]: value, page: null })}
      />
    );
  };

  const actions = (
    <>
      <ExportMenu />
      <RequireRole roles={EDITORS}>
        <Button variant="default" leftSection={<Plus size={16} />} onClick={creating.open}>
          {t('create')}
        </Button>
        <Button component={Link} href={href('/outline')} leftSection={<ListTree size={16} />}>
          {t('newPosition')}
        </Button>
      </RequireRole>
    </>
  );
  return (
    <Page title={t('catalogue')} lead={t('lead')} actions={actions}>
      <Group gap="xs">
        <TextInput
          aria-label={t('filter')}
          placeholder={t('filter')}
          value={parameters.get('q') ?? ''}
          onChange={({ currentTarget }) => change({ q: currentTarget.value, page: null }, { replace: true })}
          flex="3 1 260px"
          maxLength={500}
          leftSection={<Search size={15} aria-hidden />}
        />
        <Select
          aria-label={t('entityType')}
          flex="1 1 150px"
          allowDeselect={false}
          value={parameters.get('type') ?? ''}
          data={[
            { value: '', label: t('allTypes') },
            ...ENTITY_TYPES.map((type) => ({ value: type, label: t(`${type}s`) })),
          ]}
          onChange={(type) => change({ type, page: null })}
        />
        {filter('area')}
        {filter('status')}
      </Group>
      <Paper>
        <Loaded query={found} rows={10}>
          {({ entity, total }) => (
            <>
              {total === 0 ? (
                <Empty icon={SearchX} title={t('nothing')} hint={t('nothingHint')} />
              ) : (
                <EntityTable
                  items={entity}
                  query={query}
                  selection={mayEdit ? { items: selected, onChange: setSelected } : undefined}
                />
              )}
              <Pager
                page={page}
                size={PAGE_SIZE}
                total={total}
                onChange={(next) => {
                  change({ page: next });
                  scrollTo(0, 0);
                }}
              />
            </>
          )}
        </Loaded>
      </Paper>
      {selected.length > 0 && (
        <SelectionBar
          items={selected}
          values={{ area: valuesOf('area'), status: valuesOf('status') }}
          onClear={() => setSelected([])}
        />
      )}
      {isCreating && <CreateDialog type={parseEntityType(parameters.get('type'))} onClose={creating.close} />}
    </Page>
  );
}
