import { Button, Group, Modal, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useTranslation } from './i18n';
import { ErrorNotice } from './states';
import { useLeaveGuard } from './use-leave-guard';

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
  const [hasTyped, setHasTyped] = useState(false);
  useLeaveGuard(hasTyped && !write.isPending, 'discardQuestion');
  // Escape and the cross are easily hit by mistake, whereas Cancel is a decision.
  function closeIfSure(): void {
    if (!hasTyped || confirm(t('discardQuestion'))) onClose();
  }
  return (
    <Modal
      opened
      onClose={closeIfSure}
      title={title}
      closeOnClickOutside={false}
      closeButtonProps={{ 'aria-label': t('close') }}
      styles={{ title: { fontWeight: 650 } }}
      size={480}
    >
      <form
        onInput={({ target }) => {
          // A choice from a list or a search for one is quickly repeated.
          if (
            target instanceof Element &&
            target.matches('textarea, input:not([aria-haspopup], [type=checkbox], [type=password])')
          )
            setHasTyped(true);
        }}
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
