import { useLanguages } from '../api/queries';
import { ENTITY_TYPES } from '../ui/entity-types';
import { CONSOLE_LANGUAGES, languageName, useTranslation } from '../ui/i18n';
import { messages } from './messages';

const COMMON = ['name', 'code', 'description', 'type', 'area', 'status', 'language'] as const;
const TRANSLATABLE = ['name', 'other_names', 'description', 'position', 'role', 'activity', 'competency'];

/** Gives the choices of a column's drop-down, in the user's words. Its current meaning is always among them. */
export function useMeaningChoices(meanings: string[]) {
  const t = useTranslation(messages);
  const { inUse } = useLanguages();
  const languages = [...new Set([...inUse, ...CONSOLE_LANGUAGES])];

  function labelOf(meaning: string): string {
    const [column = '', language] = meaning.split('@');
    if (language) return `${labelOf(column)} (${languageName(language)})`;
    const [, number, part] = /^competency_level_(\d)_(\w+)$/.exec(column) ?? [];
    if (number) return t(part === 'name' ? 'levelName' : 'levelDescription', { number });
    const [layer = '', field = 'name'] = column.split('_');
    const type = ENTITY_TYPES.find((each) => each.toLowerCase() === layer);
    if (`meaning_${column}` in messages) return t(`meaning_${column}` as keyof typeof messages);
    const common = COMMON.find((each) => each === (type ? field : column));
    return common ? (type ? `${t(type)}: ${t(common)}` : t(common)) : column;
  }

  const isOfLayer = (meaning: string) =>
    /^(position|role|activity|competency(?!_l)|required)(_|@|$)/.test(meaning);
  const translations = meanings
    .filter((meaning) => TRANSLATABLE.includes(meaning))
    .flatMap((meaning) => languages.map((language) => `${meaning}@${language}`));
  return (current: string) => {
    const all = [...new Set(['ignore', ...meanings, ...translations, current])].map((value) => ({
      value,
      label: labelOf(value),
    }));
    const groups = [
      { group: t('ofEachRow'), items: all.filter(({ value }) => !isOfLayer(value)) },
      { group: t('ofLayers'), items: all.filter(({ value }) => isOfLayer(value)) },
    ];
    return groups.every(({ items }) => items.length > 0) ? groups : all;
  };
}
