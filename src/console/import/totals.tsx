import { Group, Text } from '@mantine/core';
import type { Schemas } from '../api/client';
import { ChangeCounts } from '../changes/change-counts';
import { typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

/** Sums an import up by type. An entry counts once, however many languages it has. */
export function Totals({ outcome: { byType, mappings, skipped } }: { outcome: Schemas['Import'] }) {
  const t = useTranslation(messages);
  const rows = [
    ...byType.map((counts) => ({ ...counts, label: t(`${typeOf(counts)}s`), deleted: 0 })),
    { ...mappings, label: t('links'), deleted: mappings.removed },
  ].filter(({ created, updated, deleted, unchanged }) => created + updated + deleted + unchanged > 0);
  return (
    <>
      {rows.map((counts) => (
        <Group key={counts.label} gap="xs">
          <Text size="sm" miw={110} ta="start">
            {counts.label}
          </Text>
          <ChangeCounts counts={counts} />
          {counts.unchanged > 0 && (
            <span className="tag">
              {t('unchanged')}: {counts.unchanged.toLocaleString()}
            </span>
          )}
        </Group>
      ))}
      {skipped.rows > 0 && (
        <Text size="sm" fw={600}>
          {t('leftOut', { rows: skipped.rows, links: skipped.mappings })}
        </Text>
      )}
    </>
  );
}
