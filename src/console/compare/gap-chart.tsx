import './compare.css';
import { Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { MoveRight } from 'lucide-react';
import type { Schemas } from '../api/client';
import { EntityLink, LEVELS } from '../ui/entity-labels';
import { useWords } from '../ui/i18n';
import { words } from './messages';

const STANDINGS = ['missing', 'higher', 'met', 'surplus'] as const;

type Gap = Schemas['Gap'];
type Standing = (typeof STANDINGS)[number];

const shortfall = ({ fromLevel, toLevel }: Gap) => (toLevel ?? 0) - (fromLevel ?? 0);

export function GapChart({ comparison }: { comparison: Record<Standing, Gap[]> }) {
  const t = useWords(words);
  return (
    <Stack>
      <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs">
        {STANDINGS.map((standing) => (
          <Paper key={standing} p="md" className="gap-total" data-standing={standing}>
            <Text fz={26} fw={650} lh={1.2}>
              {comparison[standing].length}
            </Text>
            <Text size="sm" c="dimmed">
              {t(standing)}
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
      {STANDINGS.map(
        (standing) =>
          comparison[standing].length > 0 && (
            <Paper key={standing} component="section" aria-label={t(standing)}>
              <div className="gap-row gap-heading">
                <Title order={2} size="h3">
                  {t(standing)}
                </Title>
                <span className="gap-bar code" aria-hidden>
                  {LEVELS.map((level) => (
                    <span key={level}>{level}</span>
                  ))}
                </span>
              </div>
              {comparison[standing]
                .toSorted((a, b) => shortfall(b) - shortfall(a))
                .map((gap) => (
                  <Bar key={gap.entityCode} gap={gap} standing={standing} />
                ))}
            </Paper>
          ),
      )}
    </Stack>
  );
}

function Bar({ gap, standing }: { gap: Gap; standing: Standing }) {
  const t = useWords(words);
  const [held, needed] = [gap.fromLevel ?? 0, gap.toLevel ?? 0];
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
          <i data-step={{ missing: 'gap', higher: 'gap', met: 'held', surplus: 'spare' }[standing]} />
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
