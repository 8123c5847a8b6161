import { Text } from '@mantine/core';
import type { Schemas } from '../api/client';
import { ENTITY_TYPES } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { messages } from './messages';

interface HeatMapProps {
  coverage: NonNullable<Schemas['Quality']['coverage']>;
  chosen: { translation?: string; entityType?: string };
  onChoose: (language: string, type: string) => void;
}

export function HeatMap({ coverage, chosen, onChoose }: HeatMapProps) {
  const t = useTranslation(messages);
  const sum = (language: string) =>
    coverage.reduce((count, cell) => count + (cell.language === language ? cell.translated : 0), 0);
  const languages = [...new Set(coverage.map(({ language }) => language))].sort((a, b) => sum(b) - sum(a));
  if (languages.length === 0)
    return (
      <Text size="sm" c="dimmed" p="xs">
        {t('noText')}
      </Text>
    );
  return (
    <table className="heat-map">
      <thead>
        <tr>
          <th scope="col">{t('language')}</th>
          {ENTITY_TYPES.map((type) => (
            <th key={type} scope="col">
              {t(`${type}s`)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {languages.map((language) => (
          <tr key={language}>
            <th scope="row">{languageName(language)}</th>
            {ENTITY_TYPES.map((type) => {
              const {
                translated: begun = 0,
                partly = 0,
                total = 0,
              } = coverage.find((cell) => cell.language === language && cell.entityType === type) ?? {};
              const translated = begun - partly;
              // Round down, so that 100% appears only when everything is translated.
              const percent = Math.floor((100 * translated) / total);
              return (
                <td key={type}>
                  {total === 0 ? (
                    '–'
                  ) : (
                    <button
                      data-heat={Math.floor(percent / 25)}
                      aria-pressed={chosen.translation === language && chosen.entityType === type}
                      onClick={() => onChoose(language, type)}
                    >
                      <b>{percent}%</b>{' '}
                      <span>
                        {translated === total ? t('complete') : t('toGo', { count: total - translated })}
                      </span>
                    </button>
                  )}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
