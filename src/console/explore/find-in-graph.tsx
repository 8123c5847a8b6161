import { Select } from '@mantine/core';
import { Search } from 'lucide-react';
import { useMemo, useState } from 'react';
import { TypeBadge } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';

const MAX_SHOWN = 30;

/** Ignores letter case, Latin accents, Arabic vowel marks and the Devanagari nukta. */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|[\u064b-\u0655]|\u093c/g, '')
    .toLowerCase();

/** Finds nodes by any parts of their name or code, also those that are not expanded yet. */
export function FindInGraph({ explorer }: { explorer: ExplorerState }) {
  const t = useTranslation(messages);
  const { nodes } = explorer.graph;
  const [typed, setTyped] = useState('');
  const options = useMemo(
    () =>
      Array.from(nodes.values(), ({ entityCode, entityName }) => ({
        value: entityCode,
        label: entityName,
        text: fold(`${entityName} ${entityCode}`),
      })),
    [nodes],
  );
  const words = fold(typed).split(/\s+/);
  return (
    <Select
      className="explore-picker"
      size="xs"
      aria-label={t('find')}
      placeholder={t('find')}
      leftSection={<Search size={14} aria-hidden />}
      rightSection={<span />}
      searchable
      selectFirstOptionOnChange
      value={null}
      searchValue={typed}
      onSearchChange={setTyped}
      data={options.filter(({ text }) => words.every((word) => text.includes(word))).slice(0, MAX_SHOWN)}
      filter={(all) => all.options}
      nothingFoundMessage={t('notInGraph')}
      comboboxProps={{ width: 'min(520px, 94vw)', position: 'bottom-start' }}
      renderOption={({ option }) => (
        <>
          <TypeBadge of={nodes.get(option.value) ?? explorer.graph.root} />
          <bdi>{option.label}</bdi>
        </>
      )}
      onChange={(code) => explorer.select(nodes.get(code ?? ''))}
    />
  );
}
