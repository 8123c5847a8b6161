import { SegmentedControl } from '@mantine/core';
import { useTranslation } from '../ui/i18n';
import type { Entry } from './lines';
import { messages } from './messages';

export function SharedNotice({
  entry,
  isSeparate,
  onChange,
}: {
  entry: Entry;
  isSeparate: boolean;
  onChange: (isSeparate: boolean) => void;
}) {
  const t = useTranslation(messages);
  const { total, entity } = entry.otherPositions;
  const more = total > entity.length ? [t('andMore', { count: total - entity.length })] : [];
  const names = [...entity.map(({ entityName }) => `\u2068${entityName}\u2069`), ...more].join(', ');
  return (
    <div className="notice shared-notice" data-tone={isSeparate ? 'created' : 'updated'} role="status">
      <span>{t(isSeparate ? 'getsCopy' : 'sharedWith', { count: total, names })}</span>
      <SegmentedControl
        size="xs"
        aria-label={t('changeFor')}
        value={isSeparate ? 'alone' : 'all'}
        onChange={(value) => onChange(value === 'alone')}
        data={[
          { value: 'all', label: t('forAll') },
          { value: 'alone', label: t('forThisAlone') },
        ]}
      />
    </div>
  );
}
