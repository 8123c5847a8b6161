import { NativeSelect, Paper, SimpleGrid, Stack, Switch } from '@mantine/core';
import { useLanguages } from '../api/queries';
import { CONSOLE_LANGUAGES, languageName, useTranslation } from '../ui/i18n';
import { messages } from './messages';
import type { Upload } from './requests';

const ENCODINGS = ['utf-8', 'windows-1252', 'windows-1256', 'windows-1251', 'windows-1250', 'gb18030'];

export function Options({
  upload,
  onChange,
}: {
  upload: Upload;
  onChange: (changes: Partial<Upload>) => void;
}) {
  const t = useTranslation(messages);
  const { inUse } = useLanguages();
  const automatic = { value: '', label: t('automatic') };
  const select = (field: 'language' | 'encoding' | 'dateOrder') => ({
    value: upload[field],
    onChange: ({ currentTarget }: { currentTarget: HTMLSelectElement }) =>
      onChange({ [field]: currentTarget.value }),
  });
  return (
    <Paper p="md">
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          {(['upsert', 'add'] as const).map((mode) => (
            <Switch
              key={mode}
              label={t(mode)}
              description={t(`${mode}Hint`)}
              checked={upload[mode]}
              onChange={({ currentTarget }) => onChange({ [mode]: currentTarget.checked })}
            />
          ))}
        </SimpleGrid>
        <details className="more-options">
          <summary>{t('moreOptions')}</summary>
          <SimpleGrid cols={{ base: 1, sm: 3 }} mt="xs">
            <NativeSelect
              {...select('language')}
              label={t('rowLanguage')}
              data={[...new Set([...inUse, ...CONSOLE_LANGUAGES])].map((value) => ({
                value,
                label: languageName(value),
              }))}
            />
            <NativeSelect {...select('encoding')} label={t('encoding')} data={[automatic, ...ENCODINGS]} />
            <NativeSelect
              {...select('dateOrder')}
              label={t('dateOrder')}
              data={[automatic, { value: 'dmy', label: t('dmy') }, { value: 'mdy', label: t('mdy') }]}
            />
          </SimpleGrid>
        </details>
      </Stack>
    </Paper>
  );
}
