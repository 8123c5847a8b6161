import { Paper, Stack, Text, Title } from '@mantine/core';
import { useState } from 'react';
import type { Item } from '../api/queries';
import { Code, EntityLink } from '../ui/entity-labels';
import { ENTITY_TYPES, typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { MappingEditor } from './mapping-editor';
import { messages } from './messages';

const PAGE_SIZE = 20;

export function Links({ item }: { item: Item }) {
  const t = useTranslation(messages);
  const [page, setPage] = useState(1);
  const typeIndex = ENTITY_TYPES.indexOf(typeOf(item));
  const parentType = ENTITY_TYPES[typeIndex - 1];
  const childType = ENTITY_TYPES[typeIndex + 1];
  return (
    <Stack gap="xl">
      {childType && <MappingEditor item={item} childType={childType} />}
      {parentType && (
        <Stack gap="xs">
          <Title order={2}>{t('above', { types: t(`${parentType}s`) })}</Title>
          <Paper>
            {item.parents.length === 0 && (
              <Text size="sm" c="dimmed" p="md">
                {t('noParents')}
              </Text>
            )}
            <ul className="rows">
              {item.parents.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((parent) => (
                <li key={parent.entityCode}>
                  <span className="grow">
                    <EntityLink to={parent} parameters={{ tab: 'links' }} /> <Code>{parent.entityCode}</Code>
                  </span>
                  {parent.competencies.length > 0 && (
                    <span className="tag">{t('levelN', { number: parent.competencies.join(', ') })}</span>
                  )}
                </li>
              ))}
            </ul>
            <Pager page={page} size={PAGE_SIZE} total={item.parents.length} onChange={setPage} />
          </Paper>
        </Stack>
      )}
    </Stack>
  );
}
