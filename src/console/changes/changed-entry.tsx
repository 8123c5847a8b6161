import './changes.css';
import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { Code, Name, TypeBadge } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { ChangeList } from './change-list';

interface Props {
  entry: Schemas['Diff']['entity'][number];
  showsAll?: boolean;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The heading says these of an entry that is added or deleted. */
const IN_HEADING = ['code', 'entityType', 'entityId'];

export function ChangedEntry({ entry, showsAll, actions, children }: Props) {
  const t = useTranslation();
  const isWhole = entry.change !== 'updated';
  const changes = entry.changes.filter(({ field }) => !isWhole || !IN_HEADING.includes(field));
  return (
    <Stack className="diff-entity" gap={6} data-code={entry.entityCode}>
      <Group gap="xs" fz="sm">
        <TypeBadge of={entry} />
        <b>
          <Name of={entry} />
        </b>
        <Code>{entry.entityCode}</Code>
        {isWhole && (
          <span className="tag" data-tone={entry.change}>
            {t(entry.change)}
          </span>
        )}
        {actions}
      </Group>
      <ChangeList changes={changes} isComplete={showsAll} />
      {children}
    </Stack>
  );
}
