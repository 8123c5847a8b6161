import { Checkbox, Table, Text, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { Schemas } from '../api/client';
import { referenceOf, useLanguages } from '../api/queries';
import { Highlighted } from '../search/highlighted';
import { MatchedName } from '../search/matched-name';
import { Code, EntityLink, FallbackMark, RetiredMark, TypeBadge } from '../ui/entity-labels';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { useUrlState } from '../ui/url-state';
import { messages } from './messages';

type Item = Schemas['SearchItem'];

const COLUMNS = [
  { field: 'name' },
  { field: 'code', w: 150, visibleFrom: 'sm' },
  { field: 'entityType', w: 124 },
  { field: 'area', w: 140, visibleFrom: 'md' },
  { field: 'status', w: 90, visibleFrom: 'md' },
  { field: 'updatedAt', w: 176, visibleFrom: 'md' },
] as const;

export function sortOf(parameters: URLSearchParams) {
  const sort = COLUMNS.find(({ field }) => field === parameters.get('sort'))?.field ?? 'code';
  return { sort, descending: parameters.has('desc') };
}

interface Props {
  items: Item[];
  query: string;
  /** Undefined for someone who may not edit. */
  selection: { items: Item[]; onChange: (items: Item[]) => void } | undefined;
}

export function EntityTable({ items, query, selection }: Props) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { sort, descending } = sortOf(parameters);
  const isSelected = ({ code }: Item) => selection?.items.some((item) => item.code === code) ?? false;
  const checkbox = (label: string, subject: Item[]) => (
    <Checkbox
      size="xs"
      aria-label={label}
      checked={subject.every(isSelected)}
      indeterminate={subject.some(isSelected) && !subject.every(isSelected)}
      onChange={({ currentTarget }) => {
        const others =
          selection?.items.filter(({ code }) => !subject.some((item) => item.code === code)) ?? [];
        selection?.onChange(currentTarget.checked ? [...others, ...subject] : others);
      }}
    />
  );
  const Arrow = descending ? ArrowDown : ArrowUp;
  return (
    <Table highlightOnHover layout="fixed" verticalSpacing="xs">
      <Table.Thead>
        <Table.Tr>
          {selection && <Table.Td w={36}>{checkbox(t('selectPage'), items)}</Table.Td>}
          {COLUMNS.map(({ field, ...layout }) => {
            // With a query, the best matches come first.
            const isSorted = query === '' && field === sort;
            return (
              <Table.Th
                key={field}
                {...layout}
                aria-sort={isSorted ? (descending ? 'descending' : 'ascending') : undefined}
              >
                <UnstyledButton
                  fz="inherit"
                  fw="inherit"
                  c="inherit"
                  disabled={query !== ''}
                  onClick={() =>
                    change({
                      sort: field,
                      desc: (isSorted ? !descending : field === 'updatedAt') ? 1 : null,
                      page: null,
                    })
                  }
                >
                  {t(field)} {isSorted && <Arrow size={12} aria-hidden />}
                </UnstyledButton>
              </Table.Th>
            );
          })}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {items.map((item) => (
          <Table.Tr key={item.id}>
            {selection && <Table.Td>{checkbox(t('select', { name: item.name }), [item])}</Table.Td>}
            <Table.Td>
              <Summary item={item} query={query} />
            </Table.Td>
            <Table.Td visibleFrom="sm">
              <Code>{item.code}</Code>
            </Table.Td>
            <Table.Td>
              <TypeBadge of={item} />
            </Table.Td>
            <Table.Td visibleFrom="md">{item.area}</Table.Td>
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

function Summary({ item, query }: { item: Item; query: string }) {
  const { current } = useLanguages();
  return (
    <>
      <EntityLink to={referenceOf(item)}>
        <Highlighted text={item.name} query={query} language={item.languageCode} />
      </EntityLink>
      <FallbackMark language={item.languageCode} wanted={current} />
      <RetiredMark of={referenceOf(item)} />
      <MatchedName item={item} query={query} />
      {item.description && item.description !== item.name && (
        <Text size="xs" c="dimmed" lineClamp={1}>
          <Highlighted text={item.description.slice(0, 300)} query={query} language={item.languageCode} />
        </Text>
      )}
    </>
  );
}
