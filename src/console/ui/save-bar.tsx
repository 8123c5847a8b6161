import { Button, Group, Paper, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useTranslation } from './i18n';

/** Render this while there are unsaved changes. As long as it is mounted, leaving the page needs confirmation. */
export function SaveBar({
  isSaving,
  onSave,
  onDiscard,
}: {
  isSaving: boolean;
  onSave?: () => void;
  onDiscard: () => void;
}) {
  const t = useTranslation();
  useWindowEvent('beforeunload', (event) => {
    event.preventDefault();
  });
  useWindowEvent(
    'click',
    (event) => {
      const leaves = event.target instanceof Element && event.target.closest('a[href^="/"], [data-leaves]');
      if (!leaves || event.defaultPrevented || event.ctrlKey || event.metaKey || confirm(t('leave'))) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
  return (
    <Paper className="save-bar" shadow="md" p="sm">
      <Group justify="flex-end" gap="xs">
        <Text size="sm" flex="1 1 200px">
          {t('unsaved')}
        </Text>
        <Button variant="default" onClick={onDiscard}>
          {t('discard')}
        </Button>
        <Button type={onSave ? 'button' : 'submit'} loading={isSaving} onClick={onSave}>
          {t('save')}
        </Button>
      </Group>
    </Paper>
  );
}
