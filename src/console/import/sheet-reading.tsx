import { NativeSelect, SimpleGrid, Stack, Table, Text, TextInput } from '@mantine/core';
import type { Schemas } from '../api/client';
import { ENTITY_TYPES } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { useMeaningChoices } from './meanings';
import { messages } from './messages';
import type { Upload } from './requests';

const OWN_LAYOUTS = ['entities', 'mappings', 'levels', 'translation'];

interface Props {
  reading: Schemas['SheetReading'];
  upload: Upload;
  onChange: (changes: Partial<Upload>) => void;
}

/** Shows how one sheet was read, and lets each guess be corrected. Cadre's own sheets have none, and start closed. */
export function SheetReading({ reading, upload, onChange }: Props) {
  const t = useTranslation(messages);
  const { file, sheet, layout, position, notes } = reading;
  const layoutKey = `layout_${layout}`;
  const isCorrected = reading.columns.some(({ heading }) => upload.columns.has(heading));
  return (
    <details className="plan-list" open={!OWN_LAYOUTS.includes(layout) || isCorrected}>
      <summary>
        <bdi>{sheet ?? file}</bdi>{' '}
        <span className="tag">{layoutKey in messages ? t(layoutKey as keyof typeof messages) : layout}</span>
      </summary>
      <Stack gap="xs" px="md" pb="md">
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          {layout === 'list' && !reading.columns.some(({ meaning }) => meaning === 'entity_type') && (
            <NativeSelect
              label={t('rowType')}
              value={upload.entityType || (reading.entityType ?? '')}
              error={!upload.entityType && !reading.entityType}
              data={[
                { value: '', label: t('choose') },
                ...ENTITY_TYPES.map((value) => ({ value, label: t(`${value}s`) })),
              ]}
              onChange={({ currentTarget }) => onChange({ entityType: currentTarget.value })}
            />
          )}
          {position && <PositionFields position={position} onChange={onChange} />}
        </SimpleGrid>
        {notes.map((note) => (
          <Text key={note} size="sm" c="dimmed" lang="en">
            {note}
          </Text>
        ))}
        <Columns reading={reading} upload={upload} onChange={onChange} />
      </Stack>
    </details>
  );
}

/** Each change checks the files again, so a field reports its value only when it is left. */
function PositionFields({
  position,
  onChange,
}: { position: NonNullable<Schemas['SheetReading']['position']> } & Pick<Props, 'onChange'>) {
  const t = useTranslation(messages);
  const fields = [
    ['positionName', position.name],
    ['positionCode', position.code],
  ] as const;
  return fields.map(([field, value]) => (
    <TextInput
      key={field + value}
      label={t(field)}
      defaultValue={value}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
      onBlur={({ currentTarget }) =>
        currentTarget.value !== value && onChange({ [field]: currentTarget.value })
      }
    />
  ));
}

function Columns({ reading: { columns, meanings, firstRows, sheet, file }, upload, onChange }: Props) {
  const t = useTranslation(messages);
  const choicesFor = useMeaningChoices(meanings);
  const shown = columns.map((column, index) => ({ ...column, index })).filter(({ heading }) => heading);

  /** A meaning that another column was given before is taken away from it. */
  function choose(heading: string, meaning: string) {
    const isShared = ['ignore', 'property'].includes(meaning);
    const others = [...upload.columns].filter(
      ([other, given]) =>
        isShared || given !== meaning || !columns.some((column) => column.heading === other),
    );
    onChange({ columns: new Map([...others, [heading, meaning]]) });
  }

  return (
    <div
      className="sheet-preview"
      role="group"
      aria-label={t('firstRows', { name: sheet ?? file })}
      tabIndex={0}
    >
      <Table withColumnBorders>
        <Table.Thead>
          <Table.Tr>
            {shown.map(({ heading, meaning, index }) => (
              <Table.Th key={index}>
                <bdi title={heading}>{heading}</bdi>
                <NativeSelect
                  size="xs"
                  aria-label={t('meaningOf', { heading })}
                  disabled={meanings.length === 0}
                  value={meaning}
                  data={choicesFor(meaning)}
                  onChange={({ currentTarget }) => choose(heading, currentTarget.value)}
                />
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {firstRows.map((cells, row) => (
            <Table.Tr key={row}>
              {shown.map(({ meaning, index }) => (
                <Table.Td key={index} data-ignored={meaning === 'ignore'}>
                  <bdi title={cells[index]}>{cells[index]}</bdi>
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
