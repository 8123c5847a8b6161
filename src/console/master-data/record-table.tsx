import { Group, Paper, Select, Table, TextInput, UnstyledButton } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ArrowDown, ArrowUp, Search, SearchX } from 'lucide-react';
import { useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { type Catalogue, isGenerated, type Kind, type Row, search } from './api';
import { messages } from './messages';
import { RecordName } from './record-name';
import { useLabels } from './use-labels';

const PAGE_SIZE = 25;
const MAX_COLUMNS = 5;

interface TableProps {
  catalogue: Catalogue;
  kind: Kind;
  language: string;
  onOpen: (row: Row) => void;
}

export function RecordTable({ catalogue, kind, language, onOpen }: TableProps) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const names = kind.fields.map(({ name }) => name);
  const first = kind.title ?? kind.key[0];
  const columns = [...new Set([first, ...names])].slice(0, MAX_COLUMNS);
  if (kind.hasLanguage && language === 'all' && !columns.includes('langCode')) columns.push('langCode');
  const by = names.find((name) => name === parameters.get('by')) ?? first;
  const sort = parameters.get('sort') ?? first;
  const sortField = sort.replace('-', '');
  const isDescending = sort.startsWith('-');
  const [value] = useDebouncedValue(parameters.get('q') ?? '', 150);
  const page = parsePage(parameters);
  const request = {
    filters: value ? [{ columnName: by, type: 'contains' as const, value }] : [],
    sort: [{ sortField, sortType: isDescending ? ('desc' as const) : ('asc' as const) }],
    pagination: { pageStart: page - 1, pageFetch: PAGE_SIZE },
    languageCode: language,
  };
  const found = useQuery({
    queryKey: ['masterdata', kind.name, request],
    queryFn: () => search(kind, request),
  });
  const labels = useLabels();
  const fieldOf = (name: string) =>
    kind.fields.find((field) => field.name === name) ?? { name, refersTo: undefined };
  const labelOf = (name: string) => labels.ofField(fieldOf(name));
  function shown(row: Row, name: string) {
    const cell = row[name] ?? '';
    const target = catalogue.kinds.find((each) => each.name === fieldOf(name).refersTo);
    if (target)
      return <RecordName kind={target} of={String(cell)} language={String(row.langCode ?? language)} />;
    if (typeof cell === 'boolean') return t(cell ? 'yes' : 'no');
    return <bdi>{isGenerated(cell) && name !== first ? '' : cell}</bdi>;
  }
  const Arrow = isDescending ? ArrowDown : ArrowUp;

  return (
    <Paper>
      <Group gap="xs" p="sm">
        <Select
          aria-label={t('filterBy')}
          flex="1 1 150px"
          allowDeselect={false}
          data={names.map((name) => ({ value: name, label: labelOf(name) }))}
          value={by}
          onChange={(name) => change({ by: name, page: null })}
        />
        <TextInput
          aria-label={t('filter')}
          placeholder={t('filter')}
          flex="3 1 200px"
          maxLength={500}
          leftSection={<Search size={15} aria-hidden />}
          value={parameters.get('q') ?? ''}
          onChange={({ currentTarget }) => change({ q: currentTarget.value, page: null }, { replace: true })}
        />
      </Group>
      <Loaded query={found} rows={8}>
        {({ data, totalRecord }) =>
          totalRecord === 0 ? (
            <Empty icon={SearchX} title={t('nothing')} hint={t('nothingHint')} />
          ) : (
            <>
              <Table highlightOnHover layout="fixed" verticalSpacing="xs">
                <Table.Thead>
                  <Table.Tr>
                    {columns.map((name, index) => (
                      <Table.Th
                        key={name}
                        w={index === 0 ? '32%' : undefined}
                        visibleFrom={index > 1 ? 'sm' : undefined}
                        aria-sort={
                          name === sortField ? (isDescending ? 'descending' : 'ascending') : undefined
                        }
                      >
                        <UnstyledButton
                          fz="inherit"
                          onClick={() => change({ sort: name === sort ? `-${name}` : name, page: null })}
                        >
                          {labelOf(name)} {name === sortField && <Arrow size={12} aria-hidden />}
                        </UnstyledButton>
                      </Table.Th>
                    ))}
                    <Table.Th w={96}>{t('status')}</Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody style={{ overflowWrap: 'anywhere' }}>
                  {data.map((row) => (
                    <Table.Tr key={JSON.stringify([row.langCode, ...kind.key.map((field) => row[field])])}>
                      <Table.Td>
                        <UnstyledButton className="record-link" onClick={() => onOpen(row)}>
                          {shown(row, row[first] ? first : kind.key[0])}
                        </UnstyledButton>
                      </Table.Td>
                      {columns.slice(1).map((name, index) => (
                        <Table.Td key={name} visibleFrom={index > 0 ? 'sm' : undefined}>
                          {shown(row, name)}
                        </Table.Td>
                      ))}
                      <Table.Td>
                        <span className="tag" data-tone={row.isActive ? 'created' : undefined}>
                          {t(row.isActive ? 'active' : 'inactive')}
                        </span>
                      </Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
              <Pager
                page={page}
                size={PAGE_SIZE}
                total={totalRecord}
                onChange={(next) => change({ page: next })}
              />
            </>
          )
        }
      </Loaded>
    </Paper>
  );
}
