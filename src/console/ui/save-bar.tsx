import { Button, Group, Paper, Text } from '@mantine/core';
import { useTranslation } from './i18n';
import { useLeaveGuard } from './use-leave-guard';

interface SaveBarProps {
  isSaving: boolean;
  /** Whether the changes are a draft from an earlier visit. */
  isRestored?: boolean;
  onSave?: () => void;
  onDiscard: () => void;
}

/** Render this while there are unsaved changes. As long as it is mounted, leaving the page needs confirmation. */
export function SaveBar({ isSaving, isRestored, onSave, onDiscard }: SaveBarProps) {
  const t = useTranslation();
  useLeaveGuard();
  return (
    <Paper className="save-bar" shadow="md" p="sm">
      <Group justify="flex-end" gap="xs">
        <Text size="sm" flex="1 1 200px">
          {t(isRestored ? 'restored' : 'unsaved')}
        </Text>
        <Button
          variant="default"
          onClick={() => {
            if (confirm(t('discardQuestion'))) onDiscard();
          }}
        >
          {t('discard')}
        </Button>
        <Button type={onSave ? 'button' : 'submit'} loading={isSaving} onClick={onSave} data-save>
          {t('save')}
        </Button>
      </Group>
    </Paper>
  );
}
