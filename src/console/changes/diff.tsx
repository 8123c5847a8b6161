import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, resultOf } from '../api/client';
import { useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { Loaded } from '../ui/states';
import { ChangedEntry } from './changed-entry';
import { messages } from './messages';

const PAGE_SIZE = 10;

export function Diff({ revision }: { revision: number }) {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const [page, setPage] = useState(1);
  const query = {
    from: String(revision - 1),
    to: String(revision),
    language,
    limit: PAGE_SIZE,
    offset: (page - 1) * PAGE_SIZE,
  };
  const diff = useQuery({
    queryKey: ['diff', query],
    queryFn: () => resultOf(api.GET('/v1/entity/diff', { params: { query } })),
  });
  return (
    <Loaded query={diff} rows={2}>
      {({ entity, total }) => (
        <>
          {total === 0 && (
            <Text size="sm" c="dimmed">
              {t('onlyMetadata')}
            </Text>
          )}
          {entity.map((changed) => (
            <ChangedEntry key={`${changed.entityCode} ${changed.change}`} entry={changed} />
          ))}
          <Pager page={page} size={PAGE_SIZE} total={total} onChange={setPage} />
        </>
      )}
    </Loaded>
  );
}
