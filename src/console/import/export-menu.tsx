import { Button, Menu } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { ChevronDown, Download } from 'lucide-react';
import { api } from '../api/client';
import { saveResponse } from '../api/files';
import { useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { messages } from './messages';

const FORMATS = {
  entitiesCsv: { format: 'csv', part: 'entities' },
  mappingsCsv: { format: 'csv', part: 'mappings' },
  matrix: { format: 'matrix' },
  graphml: { format: 'graphml' },
  case: { format: 'case' },
  moodle: { format: 'moodle' },
} as const;

/** The main button exports the Excel workbook, which most users want. The menu offers the other formats. */
export function ExportMenu() {
  const t = useTranslation(messages);
  const { requested } = useLanguages();
  const save = useMutation({
    mutationFn(choice?: keyof typeof FORMATS) {
      const language =
        choice === 'case' || choice === 'moodle' || choice === 'matrix' ? requested : undefined;
      return saveResponse(
        api.GET('/v1/entity/export', {
          params: { query: { ...(choice && FORMATS[choice]), language } },
          parseAs: 'blob',
        }),
      );
    },
    meta: { changesNothing: true },
    onError: ({ message }) => notify(message, 'danger'),
  });
  return (
    <Menu position="bottom-end">
      <Button.Group>
        <Button
          variant="default"
          leftSection={<Download size={16} />}
          loading={save.isPending}
          onClick={() => save.mutate(undefined)}
        >
          {t('export')}
        </Button>
        <Menu.Target>
          <Button variant="default" px={8} aria-label={t('otherFormats')}>
            <ChevronDown size={16} />
          </Button>
        </Menu.Target>
      </Button.Group>
      <Menu.Dropdown>
        {(Object.keys(FORMATS) as (keyof typeof FORMATS)[]).map((choice) => (
          <Menu.Item key={choice} onClick={() => save.mutate(choice)}>
            {t(choice)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
