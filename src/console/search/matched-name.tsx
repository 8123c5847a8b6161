import { Text } from '@mantine/core';
import type { Schemas } from '../api/client';
import { useTranslation } from '../ui/i18n';
import { Highlighted } from './highlighted';
import { messages } from './messages';

/** Says why a result was found, if that was by one of its other names. */
export function MatchedName({ item, query }: { item: Schemas['SearchItem']; query: string }) {
  const t = useTranslation(messages);
  return (
    item.matchedName !== null && (
      <Text size="xs" c="dimmed" lineClamp={1}>
        {t('alsoCalled')}: <Highlighted text={item.matchedName} query={query} language={item.languageCode} />
      </Text>
    )
  );
}
