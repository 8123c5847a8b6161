import { ActionIcon, Box, Button, Paper, UnstyledButton } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ChevronRight, MapPinOff, Plus } from 'lucide-react';
import { useState } from 'react';
import { mosip } from '../api/mosip';
import { Code, FallbackMark } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { Empty, Loaded } from '../ui/states';
import { isGenerated, type Kind, type Row } from './api';
import { messages } from './messages';

const SHOWN_AT_ONCE = 200;

interface TreeProps {
  kind: Kind;
  language: string;
  onOpen: (row: Row) => void;
  onAddBelow: ((row: Row) => void) | undefined;
}

/** Shows locations or zones as a tree. A node's children are fetched when it is expanded. */
export function PlaceTree(tree: TreeProps) {
  return (
    <Paper>
      <Level tree={tree} />
    </Paper>
  );
}

function Level({ tree, parentCode }: { tree: TreeProps; parentCode?: string }) {
  const t = useTranslation(messages);
  const [shown, setShown] = useState(SHOWN_AT_ONCE);
  const path = `${tree.kind.path}/tree/${encodeURIComponent(tree.language)}`;
  const children = useQuery({
    queryKey: ['masterdata', path, parentCode],
    queryFn: () => mosip<Row[]>('get', path, { query: { parentCode } }),
  });
  const isTop = parentCode === undefined;
  return (
    <Loaded query={children} rows={isTop ? 5 : 1}>
      {(rows) =>
        isTop && rows.length === 0 ? (
          <Empty icon={MapPinOff} title={t('nothing')} hint={t('nothingHint')} />
        ) : (
          <ul className={isTop ? 'place-tree' : undefined}>
            {rows.slice(0, shown).map((row) => (
              <Place key={String(row.code)} tree={tree} row={row} startsOpen={isTop && rows.length < 5} />
            ))}
            {rows.length > shown && (
              <li>
                <Button variant="subtle" size="xs" onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
                  {t('andMore', { count: rows.length - shown })}
                </Button>
              </li>
            )}
          </ul>
        )
      }
    </Loaded>
  );
}

function Place({ tree, row, startsOpen }: { tree: TreeProps; row: Row; startsOpen: boolean }) {
  const t = useTranslation(messages);
  const [isOpen, setOpen] = useState(startsOpen);
  const name = String(row.name);
  const code = String(row.code);
  const hasChildren = row.childCount !== 0;
  const { onAddBelow } = tree;
  return (
    <li>
      <div className="place">
        {hasChildren ? (
          <ActionIcon
            variant="subtle"
            color="gray"
            aria-label={t('partsOf', { name })}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight size={16} />
          </ActionIcon>
        ) : (
          <Box w={28} flex="none" />
        )}
        <UnstyledButton className="record-link" onClick={() => tree.onOpen(row)}>
          <bdi>{name}</bdi>
        </UnstyledButton>
        <FallbackMark language={String(row.langCode)} wanted={tree.language} />
        {!isGenerated(code) && <Code>{code}</Code>}
        <bdi className="tag mantine-visible-from-sm">{row.hierarchyName}</bdi>
        {!row.isActive && (
          <span className="tag" data-tone="deleted">
            {t('inactive')}
          </span>
        )}
        {onAddBelow && (
          <ActionIcon
            variant="subtle"
            aria-label={t('addBelow', { name })}
            onClick={() => {
              setOpen(true);
              onAddBelow(row);
            }}
          >
            <Plus size={16} />
          </ActionIcon>
        )}
      </div>
      {isOpen && hasChildren && <Level tree={tree} parentCode={code} />}
    </li>
  );
}
