import { Button, Group, Modal, Stack, Table, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api } from '../api/client';
import { type Item, useItem } from '../api/queries';
import { Code } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { languageName, type Translate, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { ErrorNotice, Loaded } from '../ui/states';
import { messages } from './messages';

const MAX_NAMED = 6;

/** Shows two entries side by side, to keep one of them or to say that they are not duplicates. */
export function PairDialog({
  codes: [one, other],
  onClose,
}: {
  codes: [string, string];
  onClose: () => void;
}) {
  const t = useTranslation(messages);
  const left = useItem(one);
  const right = useItem(other);
  const decide = useMutation({
    mutationFn: (kept: string | undefined) =>
      kept === undefined
        ? api.POST('/v1/entity/items/{code}/distinct', {
            params: { path: { code: one } },
            body: { from: other },
          })
        : api.POST('/v1/entity/items/{code}/merge', {
            params: { path: { code: kept === one ? other : one } },
            body: { into: kept },
          }),
    meta: { leavesPage: true },
    onSuccess(_, kept) {
      notify(t(kept === undefined ? 'distinctNotice' : 'mergedNotice'));
      onClose();
    },
  });
  const both = left.data && right.data && [left.data, right.data];
  return (
    <Modal
      opened
      onClose={onClose}
      title={t('pairTitle')}
      size={860}
      closeButtonProps={{ 'aria-label': t('close') }}
      styles={{ title: { fontWeight: 650 } }}
    >
      <Loaded query={{ ...(left.error ? left : right), data: both }}>
        {(items) => (
          <Stack>
            <Table layout="fixed" className="pair">
              <Table.Thead>
                <Table.Tr>
                  <Table.Td w="20%" />
                  {items.map(({ entityCode, entityName, language }) => (
                    <Table.Th key={entityCode}>
                      <bdi lang={language}>{entityName}</bdi> <Code>{entityCode}</Code>
                    </Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {aspects(t).map(([label, textOf]) => {
                  const texts = items.map(textOf);
                  return (
                    texts.some(Boolean) && (
                      <Table.Tr key={label} data-differs={texts[0] !== texts[1]}>
                        <Table.Th scope="row">{label}</Table.Th>
                        {texts.map((text, side) => (
                          <Table.Td key={side} className="prose" dir="auto">
                            {text || '—'}
                          </Table.Td>
                        ))}
                      </Table.Tr>
                    )
                  );
                })}
                <RequireRole roles={EDITORS}>
                  <Table.Tr>
                    <Table.Td />
                    {items.map(({ entityCode }) => (
                      <Table.Td key={entityCode}>
                        <Button disabled={decide.isPending} onClick={() => decide.mutate(entityCode)}>
                          {t('keepThis', { code: entityCode })}
                        </Button>
                      </Table.Td>
                    ))}
                  </Table.Tr>
                </RequireRole>
              </Table.Tbody>
            </Table>
            <ErrorNotice error={decide.error} />
            <RequireRole roles={EDITORS}>
              <Group justify="space-between" gap="sm">
                <Text size="sm" c="dimmed" flex="1 1 320px">
                  {t('mergeHint')}
                </Text>
                <Button
                  variant="default"
                  disabled={decide.isPending}
                  onClick={() => decide.mutate(undefined)}
                >
                  {t('notDuplicates')}
                </Button>
              </Group>
            </RequireRole>
          </Stack>
        )}
      </Loaded>
    </Modal>
  );
}

function aspects(t: Translate<typeof messages>): [label: string, textOf: (item: Item) => string][] {
  const shown = ({ variants, language }: Item) =>
    variants.find(({ languageCode }) => languageCode === language);
  const names = (neighbours: Item['parents']) => {
    const more =
      neighbours.length > MAX_NAMED ? [t('andMore', { count: neighbours.length - MAX_NAMED })] : [];
    return [...neighbours.slice(0, MAX_NAMED).map(({ entityName }) => entityName), ...more].join('\n');
  };
  const levelOf = (item: Item, number: number) =>
    shown(item)?.competencyLevels.find(({ levelNumber }) => levelNumber === number);
  return [
    [t('otherNames'), (item) => shown(item)?.otherNames.join('\n') ?? ''],
    [t('description'), ({ entityDescription }) => entityDescription ?? ''],
    [t('area'), (item) => shown(item)?.area ?? ''],
    ...LEVELS.map((number): [string, (item: Item) => string] => [
      t('levelN', { number }),
      (item) => levelOf(item, number)?.levelName ?? levelOf(item, number)?.levelDescription ?? '',
    ]),
    [
      t('languages'),
      ({ variants }) => variants.map(({ languageCode }) => languageName(languageCode)).join(', '),
    ],
    [t('isUnder'), ({ parents }) => names(parents)],
    [t('children'), ({ children }) => names(children)],
    [t('entityId'), ({ entityId }) => entityId],
  ];
}
