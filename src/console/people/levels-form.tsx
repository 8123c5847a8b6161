import { Group, NativeSelect, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, resultOf } from '../api/client';
import { mosip } from '../api/mosip';
import { useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { Dialog } from '../ui/dialog';
import { LEVELS } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { IDENTITY_PATH, type Person } from './api';
import { messages } from './messages';

/** Records the levels that a person was assessed at. It offers what their position needs, and any other competency. */
export function LevelsForm({ person, onClose }: { person: Person; onClose: () => void }) {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const code = person.position?.code;
  const needs = useQuery({
    queryKey: ['requirements', code, language],
    queryFn: () =>
      resultOf(
        api.GET('/v1/entity/items/{code}/requirements', {
          params: { path: { code: code ?? '' }, query: { language } },
        }),
      ),
    enabled: code !== undefined,
  });
  const [added, setAdded] = useState<{ code: string; name: string }[]>([]);
  const needed = needs.data?.entity ?? [];
  const all = [
    ...needed.map(({ entityCode, entityName }) => ({ code: entityCode, name: entityName })),
    ...person.competencies,
    ...added,
  ];
  const rows = [...new Map(all.map((each) => [each.code, each.name]))];
  const save = useMutation({
    mutationFn: (field: (name: string) => string) => {
      const competencies = rows.flatMap(([each]) =>
        field(each) === '' ? [] : { code: each, level: Number(field(each)) || null },
      );
      return mosip('patch', IDENTITY_PATH, {
        request: { identity: { UIN: person.identity.UIN }, competencies },
      });
    },
    onSuccess: onClose,
  });
  const levels = [
    { value: '', label: t('notAssessed') },
    ...LEVELS.map((number) => ({ value: String(number), label: t('levelN', { number }) })),
    { value: '0', label: t('withoutLevel') },
  ];
  return (
    <Dialog
      title={t('assess')}
      action={t('save')}
      write={save}
      onSubmit={(field) => save.mutate(field)}
      onClose={onClose}
    >
      {rows.map(([each, name]) => {
        const held = person.competencies.find((competency) => competency.code === each);
        const level = needed.find(({ entityCode }) => entityCode === each)?.level;
        return (
          <Group key={each} wrap="nowrap" gap="xs">
            <Text size="sm" flex={1} dir="auto">
              {name} {level && <span className="code">{t('needs', { level })}</span>}
            </Text>
            <NativeSelect
              size="xs"
              name={each}
              aria-label={name}
              defaultValue={held ? String(held.level ?? 0) : ''}
              data={levels}
            />
          </Group>
        );
      })}
      <EntityPicker
        type="COMPETENCY"
        label={t('otherCompetency')}
        excludedCodes={rows.map(([each]) => each)}
        onPick={({ entityCode, entityName }) => setAdded([...added, { code: entityCode, name: entityName }])}
      />
    </Dialog>
  );
}
