import { Button, Group, Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from './i18n';
import { ErrorNotice } from './states';

interface DialogProps {
  title: string;
  action: string;
  isDangerous?: boolean;
  isReady?: boolean;
  write: { isPending: boolean; error: Error | null };
  onSubmit: (fields: (name: string) => string, form: FormData) => void;
  onClose: () => void;
  children: ReactNode;
}

/** A modal form with one submit action. It is open for as long as it is rendered. */
export function Dialog({
  title,
  action,
  isDangerous,
  isReady = true,
  write,
  onSubmit,
  onClose,
  children,
}: DialogProps) {
  const t = useTranslation();
  return (
    <Modal
      opened
      onClose={onClose}
      title={title}
      closeOnClickOutside={false}
      closeButtonProps={{ 'aria-label': t('close') }}
      styles={{ title: { fontWeight: 650 } }}
      size={480}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          onSubmit((name) => form.get(name) as string, form);
        }}
      >
        <Stack>
          {children}
          <ErrorNotice error={write.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button
              type="submit"
              color={isDangerous ? 'danger' : undefined}
              disabled={!isReady}
              loading={write.isPending}
            >
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
