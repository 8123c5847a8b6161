import { Group, Paper, SimpleGrid, Text, Title } from '@mantine/core';
import { useTranslation } from '../ui/i18n';
import type { FieldValue, Person } from './api';
import { messages } from './messages';

function Value({ of = '' }: { of: FieldValue | undefined }) {
  if (!Array.isArray(of)) return <bdi>{String(of)}</bdi>;
  return of.map(({ language, value }, index) => (
    <span key={language}>
      {index > 0 && ' · '}
      <bdi>{value}</bdi>
    </span>
  ));
}

export function PersonCard({ person: { identity, status, handles, position, centre } }: { person: Person }) {
  const t = useTranslation(messages);
  const labelOf = (field: string) => (field in messages ? t(field as keyof typeof messages) : field);
  const facts: [string, FieldValue | undefined][] = [
    ...Object.entries(identity)
      .filter(([field]) => !['fullName', 'selectedHandles'].includes(field))
      .map(([field, value]): [string, FieldValue | undefined] => [labelOf(field), value]),
    [t('handles'), handles.join(', ')],
    [t('POSITION'), position?.name],
    [t('centre'), centre?.name],
  ];
  return (
    <Paper p="md">
      <Group justify="space-between" mb="sm">
        <Title order={2}>
          <Value of={identity.fullName ?? identity.UIN} />
        </Title>
        <span className="tag" data-tone={status === 'ACTIVATED' ? 'created' : 'deleted'}>
          {t(status)}
        </span>
      </Group>
      <SimpleGrid component="dl" m={0} cols={{ base: 1, xs: 2, md: 4 }} spacing="sm">
        {facts
          .filter(([, value = '']) => value !== '')
          .map(([label, value]) => (
            <div key={label}>
              <Text component="dt" size="xs" c="dimmed">
                {label}
              </Text>
              <Text component="dd" size="sm" style={{ overflowWrap: 'anywhere' }}>
                <Value of={value} />
              </Text>
            </div>
          ))}
      </SimpleGrid>
    </Paper>
  );
}
