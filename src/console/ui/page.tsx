import './ui.css';
import { Container, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface PageProps {
  title: string;
  /** The heading shown on the page. It defaults to `title`, which is also the document's title. */
  heading?: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, heading = title, lead, actions, children }: PageProps) {
  useDocumentTitle(`${title} · Cadre`);
  return (
    <Container size={1120} py="xl">
      <Stack gap="lg">
        <Group justify="space-between" align="flex-start">
          <Stack gap={4} flex="1 1 320px">
            <Title order={1}>{heading}</Title>
            <Text component="div" c="dimmed" size="sm">
              {lead}
            </Text>
          </Stack>
          <Group gap="xs">{actions}</Group>
        </Group>
        {children}
      </Stack>
    </Container>
  );
}
