import { Combobox, Group, Loader, Text, TextInput, type TextInputProps, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Plus, Search } from 'lucide-react';
import { type Ref, useEffect, useState } from 'react';
import type { Schemas } from '../api/client';
import { referenceOf, useProposedEntries, useLanguages, useSearch } from '../api/queries';
import { Code, Name, RetiredMark, TypeBadge } from '../ui/entity-labels';
import type { EntityType, Reference } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { ErrorNotice } from '../ui/states';
import { highlightMatches } from './highlight-matches';
import { Highlighted } from './highlighted';
import { MatchedName } from './matched-name';
import { messages } from './messages';

const MAX_SHOWN = 12;

interface PickerProps extends Omit<TextInputProps, 'type' | 'value'> {
  /** Limits the search to one type. The list then shows that type's first entities before anything is typed. */
  type?: EntityType;
  /** The type whose first entities are listed before anything is typed, where the search itself has no limit. */
  suggestedType?: EntityType;
  /** The text to show while the user is not typing. */
  chosen?: string;
  excludedCodes?: readonly string[];
  /** Whether picking an entity navigates to another page. If so, SaveBar asks before unsaved changes are lost. */
  leavesPage?: boolean;
  onPick: (entity: Reference) => void;
  /** With this, the typed text is also offered as the name of a new entity. */
  onCreate?: (name: string) => void;
  /** A search finds what is retired too, but a list to choose from does not offer it. */
  includesRetired?: boolean;
  ref?: Ref<HTMLInputElement>;
}

/** A combobox that searches all languages as the user types. */
export function EntityPicker({
  type,
  suggestedType = type,
  chosen = '',
  excludedCodes = [],
  leavesPage,
  onPick,
  onCreate,
  includesRetired = false,
  ...input
}: PickerProps) {
  const t = useTranslation(messages);
  const [typed, setTyped] = useState<string>();
  const [query] = useDebouncedValue(typed?.trim() ?? '', 120);
  const combobox = useCombobox({ onDropdownClose: () => setTyped(undefined) });
  const { dropdownOpened, selectFirstOption } = combobox;
  const { current } = useLanguages();
  const isActive = dropdownOpened && (suggestedType !== undefined || query !== '');
  const scope =
    query === ''
      ? { language: current, fallback: true, entityType: suggestedType }
      : { query, entityType: type };
  const search = useSearch({ ...scope, limit: 3 * MAX_SHOWN }, isActive);
  const found = isActive
    ? onePerCode(search.data?.entity ?? [], query, current)
        .filter(
          (item) => !excludedCodes.includes(item.code) && (includesRetired || !referenceOf(item).retired),
        )
        .slice(0, MAX_SHOWN)
    : [];
  const newName = onCreate ? (typed?.trim() ?? '') : '';
  const proposed = useProposedEntries(isActive ? query : '', type).filter(
    ({ entityCode }) => !excludedCodes.includes(entityCode),
  );
  const isEmpty = found.length + proposed.length === 0 && newName === '';

  useEffect(() => {
    if (isActive) selectFirstOption();
  }, [isActive, search.data, selectFirstOption]);

  function pick(code: string) {
    const item = found.find((each) => each.code === code);
    const entity = item ? referenceOf(item) : proposed.find(({ entityCode }) => entityCode === code);
    combobox.closeDropdown();
    if (entity) onPick(entity);
    else if (newName !== '') onCreate?.(newName);
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={pick}
      width={Math.min(460, innerWidth - 20)}
      position="bottom-start"
      shadow="lg"
      middlewares={{ shift: true }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          {...input}
          maxLength={500}
          value={typed ?? chosen}
          leftSection={
            isActive && search.isFetching ? <Loader size={14} /> : <Search size={15} aria-hidden />
          }
          onChange={(event) => {
            setTyped(event.currentTarget.value);
            combobox.openDropdown();
          }}
          onFocus={(event) => event.currentTarget.select()}
          onClick={() => combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={!isActive || search.isPending}>
        <Combobox.Options
          aria-label={t('matches')}
          mah="min(70vh, 480px)"
          style={{ overflowY: 'auto' }}
          hidden={isEmpty}
        >
          {found.map((item) => (
            <Combobox.Option key={item.code} value={item.code} className="match" data-leaves={leavesPage}>
              <Match item={item} query={query} />
            </Combobox.Option>
          ))}
          {proposed.slice(0, MAX_SHOWN).map((entity) => (
            <Combobox.Option
              key={entity.entityCode}
              value={entity.entityCode}
              className="match"
              data-leaves={leavesPage}
            >
              <TypeBadge of={entity} /> <Name of={entity} />
            </Combobox.Option>
          ))}
          {newName !== '' && (
            <Combobox.Option value="" className="match">
              <Plus size={13} aria-hidden /> {t('createNamed', { name: newName })}
            </Combobox.Option>
          )}
        </Combobox.Options>
        {search.error ? (
          <ErrorNotice error={search.error} />
        ) : (
          isEmpty && <Combobox.Empty role="status">{t('nothingFound')}</Combobox.Empty>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}

const hasMatch = (text: string | null, query: string) =>
  highlightMatches(text ?? '', query).some(({ isMatch }) => isMatch);

/**
 * Keeps the best match for each entity. If that match is not in the name (it is in the code, say), the variant in the
 * current language is preferred.
 */
function onePerCode(
  items: Schemas['SearchItem'][],
  query: string,
  language: string,
): Schemas['SearchItem'][] {
  const best = new Map<string, Schemas['SearchItem']>();
  for (const item of items) {
    const previous = best.get(item.code);
    if (
      !previous ||
      (item.languageCode === language && !hasMatch(previous.matchedName ?? previous.name, query))
    )
      best.set(item.code, item);
  }
  return [...best.values()];
}

function Match({ item, query }: { item: Schemas['SearchItem']; query: string }) {
  const { name, code, description, languageCode } = item;
  return (
    <>
      <Group justify="space-between" wrap="nowrap" align="flex-start" gap="xs">
        <Text size="sm" lineClamp={2}>
          <Highlighted text={name} query={query} language={languageCode} /> <Code>{code}</Code>
          <RetiredMark of={referenceOf(item)} />
        </Text>
        <TypeBadge of={item} />
      </Group>
      <MatchedName item={item} query={query} />
      {description && item.matchedName === null && !hasMatch(name, query) && hasMatch(description, query) && (
        <Text size="xs" c="dimmed" lineClamp={2}>
          <Highlighted text={description} query={query} language={languageCode} />
        </Text>
      )}
    </>
  );
}
