import { CloseButton, Paper, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { FileSpreadsheet, UploadCloud } from 'lucide-react';
import { useState } from 'react';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

/**
 * Accepts files dropped anywhere on the page. Otherwise the browser would leave the console to open a file that was
 * dropped outside the zone.
 */
export function DropZone({ files, onChange }: { files: File[]; onChange: (files: File[]) => void }) {
  const t = useTranslation(messages);
  const [isOver, setOver] = useState(false);

  /** A file replaces an earlier one of the same name, which it is assumed to correct. */
  function add(list: FileList | null | undefined) {
    const added = Array.from(list ?? []);
    if (added.length > 0)
      onChange([...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added]);
  }

  useWindowEvent('dragover', (event) => {
    event.preventDefault();
    setOver(true);
  });
  useWindowEvent('dragleave', () => setOver(false));
  useWindowEvent('drop', (event) => {
    event.preventDefault();
    setOver(false);
    add(event.dataTransfer?.files);
  });

  return (
    <Stack gap="xs">
      <label className="drop-zone" data-over={isOver} data-compact={files.length > 0}>
        <input
          type="file"
          multiple
          accept=".csv,.tsv,.txt,.xlsx,.json"
          onChange={({ currentTarget }) => {
            add(currentTarget.files);
            currentTarget.value = '';
          }}
        />
        <UploadCloud size={28} aria-hidden />
        <Text component="span" fw={600}>
          {t('drop')}
        </Text>
        <Text component="span" size="sm" c="dimmed">
          {t('dropHint')}
        </Text>
      </label>
      {files.length > 0 && (
        <Paper>
          <ul className="rows">
            {files.map((file) => (
              <li key={file.name}>
                <FileSpreadsheet size={17} aria-hidden />
                <span className="grow">
                  {file.name} <span className="code">{Math.ceil(file.size / 1024).toLocaleString()} kB</span>
                </span>
                <CloseButton
                  aria-label={t('removeFile', { name: file.name })}
                  onClick={() => onChange(files.filter((other) => other !== file))}
                />
              </li>
            ))}
          </ul>
        </Paper>
      )}
    </Stack>
  );
}
