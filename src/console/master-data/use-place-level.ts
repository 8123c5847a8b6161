import { useQuery } from '@tanstack/react-query';
import { type Kind, parentFieldOf, type Row, rowsWithKey, search } from './api';

const LEVELS = { path: '/v1/masterdata/locationHierarchyLevels' };

/** A new place or zone is one level below its parent. That level has a name already if anything else is on it. */
export function usePlaceLevel(kind: Kind, row: Row, isNew: boolean): Row | undefined {
  const parentField = parentFieldOf(kind);
  const parent = String(row[parentField ?? ''] ?? '');
  const languageCode = String(row.langCode);
  return useQuery({
    queryKey: ['masterdata', kind.name, 'level under', parent, languageCode],
    async queryFn(): Promise<Row> {
      const [above] = parent === '' ? [] : await rowsWithKey(kind, { code: parent });
      const hierarchyLevel = above ? Number(above.hierarchyLevel) + 1 : 0;
      const filters = [
        { columnName: 'hierarchyLevel', type: 'equals' as const, value: String(hierarchyLevel) },
      ];
      const firstIn = async (among: Pick<Kind, 'path'>) =>
        (await search(among, { filters, languageCode })).data[0];
      const declared = kind.name === 'location' ? (await firstIn(LEVELS))?.hierarchyLevelName : undefined;
      return { hierarchyLevel, hierarchyName: declared ?? (await firstIn(kind))?.hierarchyName };
    },
    enabled: isNew && parentField !== undefined,
    placeholderData: undefined,
  }).data;
}
