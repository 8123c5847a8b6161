import { Button, Group, Paper, Stack, Table, Text, Title } from '@mantine/core';
import { useEffect, useRef } from 'react';
import { ApiError } from '../api/api-error';
import type { Schemas } from '../api/client';
import { fieldLabel } from './field-names';
import { languageName, useTranslation } from './i18n';

export type FieldConflict = Schemas['FieldConflict'];

/** The fields that a write was refused for, because someone else had changed them. */
export function conflictsIn(error: unknown): FieldConflict[] | undefined {
  const isConflict = error instanceof ApiError && error.code === 'EDIT_CONFLICT';
  // A conflict without fields means that a backup was restored.
  return isConflict ? ((error.result as { conflicts?: FieldConflict[] } | null)?.conflicts ?? []) : undefined;
}

interface Props {
  conflicts: FieldConflict[];
  /** The name to show for an entity, where the conflicts may be of several. */
  nameOf?: (code: string) => string;
  onKeepMine: () => void;
  onKeepTheirs: () => void;
}

/** Shows both texts of each field, and lets the editor choose. */
export function FieldConflicts({ conflicts, nameOf, onKeepMine, onKeepTheirs }: Props) {
  const t = useTranslation();
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.focus(), []);
  const text = (value: FieldConflict['theirs'], { field, language }: FieldConflict) => (
    <Table.Td className="prose" dir="auto" lang={language ?? undefined}>
      {field === 'children' ? t('otherLines') : [value ?? []].flat().join('\n') || '—'}
    </Table.Td>
  );
  return (
    <Paper ref={panel} tabIndex={-1} role="alert" p="md" bd="1px solid var(--warn)">
      <Stack gap="sm">
        <Title order={2} size="h3">
          {t('conflictTitle')}
        </Title>
        <Text size="sm">{t('conflictChoice')}</Text>
        <Table layout="fixed">
          <Table.Thead>
            <Table.Tr>
              <Table.Td w="24%" />
              <Table.Th>{t('theirs')}</Table.Th>
              <Table.Th>{t('yours')}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {conflicts.map((conflict, index) => (
              <Table.Tr key={index}>
                <Table.Th scope="row">
                  {nameOf && `${nameOf(conflict.entityCode)}: `}
                  {fieldLabel(conflict.field, t)}
                  {conflict.language && ` (${languageName(conflict.language)})`}
                </Table.Th>
                {text(conflict.theirs, conflict)}
                {text(conflict.yours, conflict)}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onKeepMine}>
            {t('keepMine')}
          </Button>
          <Button onClick={onKeepTheirs}>{t('keepTheirs')}</Button>
        </Group>
      </Stack>
    </Paper>
  );
}
