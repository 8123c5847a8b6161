import './compare.css';
import { Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { MoveRight } from 'lucide-react';
import type { Schemas } from '../api/client';
import { EntityLink } from '../ui/entity-labels';
import { LEVELS } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

const GAP_STATUSES = ['missing', 'higher', 'met', 'surplus'] as const;

type Gap = Schemas['Gap'];
type GapStatus = (typeof GAP_STATUSES)[number];

const shortfall = ({ fromLevel, toLevel }: Gap) => (toLevel ?? 0) - (fromLevel ?? 0);

export function GapChart({ comparison }: { comparison: Record<GapStatus, Gap[]> }) {
  const t = useTranslation(messages);
  return (
    <Stack>
      <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs">
        {GAP_STATUSES.map((status) => (
          <Paper key={status} p="md" className="gap-total" data-status={status}>
            <Text fz={26} fw={650} lh={1.2}>
              {comparison[status].length}
            </Text>
            <Text size="sm" c="dimmed">
              {t(status)}
            </Text>
          </Paper>
        ))}
      </SimpleGrid>
      <Group gap="md" justify="flex-end" className="gap-legend" aria-hidden>
        {(['held', 'gap', 'spare'] as const).map((step) => (
          <span key={step}>
            <i data-step={step} /> {t(step)}
          </span>
        ))}
      </Group>
      {GAP_STATUSES.map(
        (status) =>
          comparison[status].length > 0 && (
            <Paper key={status} component="section" aria-label={t(status)}>
              <div className="gap-row gap-heading">
                <Title order={2} size="h3">
                  {t(status)}
                </Title>
                <span className="gap-bar code" aria-hidden>
                  {LEVELS.map((level) => (
                    <span key={level}>{level}</span>
                  ))}
                </span>
              </div>
              {comparison[status]
                .toSorted((a, b) => shortfall(b) - shortfall(a))
                .map((gap) => (
                  <Bar key={gap.entityCode} gap={gap} status={status} />
                ))}
            </Paper>
          ),
      )}
    </Stack>
  );
}

function Bar({ gap, status }: { gap: Gap; status: GapStatus }) {
  const t = useTranslation(messages);
  const held = gap.fromLevel ?? 0;
  const needed = gap.toLevel ?? 0;
  const stepAt = (level: number) =>
    level <= Math.min(held, needed) ? 'held' : level <= needed ? 'gap' : level <= held ? 'spare' : undefined;
  const levels = { from: gap.fromLevel ?? '–', to: gap.toLevel ?? '–' };
  return (
    <div className="gap-row">
      <span>
        <EntityLink to={gap} />
      </span>
      {held + needed === 0 ? (
        <span className="gap-bar code">
          <i data-step={{ missing: 'gap', higher: 'gap', met: 'held', surplus: 'spare' }[status]} />
          <span className="gap-unlevelled">{t('noLevel')}</span>
        </span>
      ) : (
        <>
          <span className="gap-bar" role="img" aria-label={t('levelsOf', levels)}>
            {LEVELS.map((level) => (
              <i key={level} data-step={stepAt(level)} />
            ))}
          </span>
          <span className="code" aria-hidden>
            {levels.from} <MoveRight size={11} /> {levels.to}
          </span>
        </>
      )}
    </div>
  );
}
