import { Button, Paper, Radio, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useHasRole } from '../account/require-role';
import { AUTHORS } from '../account/roles';
import { api, type Schemas } from '../api/client';
import { useChangeTexts } from '../changes/change-list';
import { Name } from '../ui/entity-labels';
import { languageName, useTranslation } from '../ui/i18n';
import { ErrorNotice } from '../ui/states';
import { messages } from './messages';
import { pathOf } from './requests';

type Conflict = Schemas['ProposalConflict'];

const SIDES = ['live', 'proposed'] as const;
const WHOLES = ['entity', 'variant', 'codeTaken'] as const;

export function Conflicts({ id, conflicts }: { id: string; conflicts: Conflict[] }) {
  const t = useTranslation(messages);
  const texts = useChangeTexts();
  const maySettle = useHasRole(AUTHORS);
  const [sides, setSides] = useState<Partial<Record<string, (typeof SIDES)[number]>>>({});
  const choices = conflicts.flatMap(({ id: conflict }) =>
    sides[conflict] ? { conflict, keep: sides[conflict] } : [],
  );
  const settle = useMutation({
    mutationFn: () => api.POST('/v1/entity/proposals/{id}/settle', { ...pathOf(id), body: { choices } }),
  });

  function subjectOf(conflict: Conflict): string {
    const whole = WHOLES.find((each) => each === conflict.field);
    if (!whole) return texts.subjectOf(conflict);
    return t(`whole_${whole}`) + (conflict.language ? ` (${languageName(conflict.language)})` : '');
  }
  function valueOf(conflict: Conflict, side: (typeof SIDES)[number]): string {
    const value = conflict[side];
    if (value === null) return t('absent');
    const text = texts.valueOf(conflict, value);
    return conflict.field === 'codeTaken' ? t(`codeTaken_${side}`, { name: text }) : text;
  }

  return (
    <Paper p="md" bd="1px solid var(--warn)">
      <Stack gap="sm">
        <Title order={2} size="h3">
          {t('conflicts')}
        </Title>
        <Text size="sm">{t('conflictsHint')}</Text>
        {conflicts.map((conflict) => (
          <Radio.Group
            key={conflict.id}
            value={sides[conflict.id] ?? null}
            readOnly={!maySettle}
            onChange={(side) => setSides({ ...sides, [conflict.id]: side })}
            label={
              <>
                <Name of={conflict.entity} />: {subjectOf(conflict)}
              </>
            }
          >
            <SimpleGrid cols={{ base: 1, sm: 2 }} mt={6}>
              {SIDES.map((side) => (
                <Radio
                  key={side}
                  value={side}
                  description={t(`side_${side}`)}
                  label={<bdi className="prose">{valueOf(conflict, side)}</bdi>}
                />
              ))}
            </SimpleGrid>
          </Radio.Group>
        ))}
        <ErrorNotice error={settle.error} />
        {maySettle && (
          <Button
            ms="auto"
            disabled={choices.length === 0}
            loading={settle.isPending}
            onClick={() => settle.mutate()}
          >
            {t('settle')}
          </Button>
        )}
      </Stack>
    </Paper>
  );
}
