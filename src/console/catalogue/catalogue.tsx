import { Button, Group, Paper, Select, Table, Text, TextInput } from '@mantine/core';
import { useDebouncedValue, useDisclosure } from '@mantine/hooks';
import { Plus, Search, SearchX } from 'lucide-react';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import type { Schemas } from '../api/client';
import { referenceOf, useLanguages, useSearch } from '../api/queries';
import { ExportMenu } from '../import/export-menu';
import { Highlighted } from '../search/highlighted';
import { MatchedName } from '../search/matched-name';
import { Code, EntityLink, FallbackMark, TypeBadge } from '../ui/entity-labels';
import { ENTITY_TYPES, parseEntityType } from '../ui/entity-types';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { CreateDialog } from './create-dialog';
import { messages } from './messages';

const PAGE_SIZE = 25;

export function Catalogue() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const [isCreating, creating] = useDisclosure();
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
    limit: PAGE_SIZE,
    offset: (page - 1) * PAGE_SIZE,
  });
  const filter = (name: string, label: string) => ({
    'aria-label': label,
    placeholder: label,
    value: parameters.get(name) ?? '',
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement }) =>
      change({ [name]: currentTarget.value, page: null }, { replace: true }),
  });

  const actions = (
    <>
      <ExportMenu />
      <RequireRole roles={EDITORS}>
        <Button leftSection={<Plus size={16} />} onClick={creating.open}>
          {t('create')}
        </Button>
      </RequireRole>
    </>
  );
  return (
    <Page title={t('catalogue')} lead={t('lead')} actions={actions}>
      <Group gap="xs">
        <TextInput
          {...filter('q', t('filter'))}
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
        <TextInput {...filter('status', t('status'))} flex="1 1 90px" />
        <TextInput {...filter('area', t('area'))} flex="1 1 90px" />
      </Group>
      <Paper>
        <Loaded query={found} rows={10}>
          {({ entity, total }) => (
            <>
              {total === 0 ? (
                <Empty icon={SearchX} title={t('nothing')} hint={t('nothingHint')} />
              ) : (
                <Entities items={entity} query={query} />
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
      {isCreating && <CreateDialog type={parseEntityType(parameters.get('type'))} onClose={creating.close} />}
    </Page>
  );
}

function Entities({ items, query }: { items: Schemas['SearchItem'][]; query: string }) {
  const t = useTranslation(messages);
  const { current } = useLanguages();
  return (
    <Table highlightOnHover layout="fixed" verticalSpacing="xs">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>{t('name')}</Table.Th>
          <Table.Th w={150} visibleFrom="sm">
            {t('code')}
          </Table.Th>
          <Table.Th w={124}>{t('entityType')}</Table.Th>
          <Table.Th w={100} visibleFrom="md">
            {t('status')}
          </Table.Th>
          <Table.Th w={180} visibleFrom="md">
            {t('lastChange')}
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {items.map((item) => (
          <Table.Tr key={item.id}>
            <Table.Td>
              <EntityLink to={referenceOf(item)}>
                <Highlighted text={item.name} query={query} language={item.languageCode} />
              </EntityLink>
              <FallbackMark language={item.languageCode} wanted={current} />
              <MatchedName item={item} query={query} />
              {item.description && item.description !== item.name && (
                <Text size="xs" c="dimmed" lineClamp={1}>
                  <Highlighted
                    text={item.description.slice(0, 300)}
                    query={query}
                    language={item.languageCode}
                  />
                </Text>
              )}
            </Table.Td>
            <Table.Td visibleFrom="sm">
              <Code>{item.code}</Code>
            </Table.Td>
            <Table.Td>
              <TypeBadge of={item} />
            </Table.Td>
            <Table.Td visibleFrom="md">{item.status}</Table.Td>
            <Table.Td visibleFrom="md" className="code">
              {item.updatedAt && formatDateTime(item.updatedAt)}
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
