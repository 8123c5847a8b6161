import { CloseButton, Group, Paper, Select, Table, UnstyledButton } from '@mantine/core';
import { SearchX } from 'lucide-react';
import { useItem, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { Empty, Loaded } from '../ui/states';
import { parsePage, useUrlState } from '../ui/url-state';
import { type Person, useChoices, usePersonalData } from './api';
import { messages } from './messages';

const PAGE_SIZE = 50;

type Listed = Pick<Person, 'status' | 'position' | 'centre'> & { UIN: string; name: string };

export function ListFilters() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const position = parameters.get('position');
  return (
    <Group align="flex-end" gap="xs">
      {position === null ? (
        <EntityPicker
          type="POSITION"
          label={t('byPosition')}
          onPick={({ entityCode }) => change({ position: entityCode, page: null })}
        />
      ) : (
        <ChosenPosition code={position} onClear={() => change({ position: null, page: null })} />
      )}
      <Select
        label={t('byCentre')}
        searchable
        limit={50}
        data={useChoices().data?.centres}
        value={parameters.get('centre')}
        onChange={(centre) => change({ centre, page: null })}
      />
    </Group>
  );
}

function ChosenPosition({ code, onClear }: { code: string; onClear: () => void }) {
  const t = useTranslation(messages);
  return (
    <Group className="tag" gap={4} h={36}>
      <bdi>{useItem(code).data?.entityName ?? code}</bdi>
      <CloseButton size="sm" aria-label={t('anyPosition')} onClick={onClear} />
    </Group>
  );
}

export function PeopleList({ text, onOpen }: { text: string; onOpen: (uin: string) => void }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const page = parsePage(parameters);
  const found = usePersonalData<{ total: number; people: Listed[] }>('/idrepository/v1/people', {
    text: text || undefined,
    position: parameters.get('position'),
    centre: parameters.get('centre'),
    language: useLanguages().requested,
    offset: (page - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
  });
  return (
    <Loaded query={found}>
      {({ total, people }) =>
        total === 0 ? (
          <div role="alert">
            <Empty icon={SearchX} title={t('nobody')} hint={t('nobodyHint')} />
          </div>
        ) : (
          <Paper>
            <Table highlightOnHover verticalSpacing="xs">
              <Table.Thead>
                <Table.Tr>
                  {(['name', 'POSITION', 'centre', 'status'] as const).map((column) => (
                    <Table.Th key={column}>{t(column)}</Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {people.map(({ UIN, name, position, centre, status }) => (
                  <Table.Tr key={UIN}>
                    <Table.Td>
                      <UnstyledButton className="entity-link" fz="inherit" onClick={() => onOpen(UIN)}>
                        <bdi>{name || UIN}</bdi>
                      </UnstyledButton>
                    </Table.Td>
                    <Table.Td dir="auto">{position?.name}</Table.Td>
                    <Table.Td dir="auto">{centre?.name}</Table.Td>
                    <Table.Td>{t(status)}</Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
            <Pager page={page} size={PAGE_SIZE} total={total} onChange={(next) => change({ page: next })} />
          </Paper>
        )
      }
    </Loaded>
  );
}
