import { ActionIcon, Box, Button, Menu, useMantineColorScheme } from '@mantine/core';
import { Check, Languages, Settings2 } from 'lucide-react';
import { useLanguages } from '../api/queries';
import {
  CONSOLE_LANGUAGES,
  consoleLanguage,
  languageName,
  useConsoleLanguage,
  useTranslation,
} from '../ui/i18n';
import { useUrlState } from '../ui/url-state';
import { messages } from './messages';

/** Chooses the language of the framework's text. It is kept in the URL, so a link shows what its sender saw. */
export function ContentLanguage() {
  const t = useTranslation(messages);
  const { current, inUse } = useLanguages();
  const [, change] = useUrlState();
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          px="xs"
          aria-label={`${t('contentLanguage')}: ${languageName(current, current)}`}
        >
          <Languages size={16} aria-hidden />
          <Box component="span" visibleFrom="sm" ms={6} lang={current}>
            {languageName(current, current)}
          </Box>
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{t('contentLanguage')}</Menu.Label>
        {inUse.map((language) => (
          <Choice
            key={language}
            lang={language}
            label={languageName(language, language)}
            isChosen={language === current}
            choose={() => change({ lang: language })}
          />
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function Preferences() {
  const t = useTranslation(messages);
  const current = useConsoleLanguage();
  const { colorScheme, setColorScheme } = useMantineColorScheme({ keepTransitions: true });
  return (
    <Menu position="bottom-end" width={200}>
      <Menu.Target>
        <ActionIcon variant="default" size={36} aria-label={t('preferences')}>
          <Settings2 size={17} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{t('consoleLanguage')}</Menu.Label>
        {CONSOLE_LANGUAGES.map((language) => (
          <Choice
            key={language}
            lang={language}
            label={languageName(language, language)}
            isChosen={language === current}
            choose={() => consoleLanguage.set(language)}
          />
        ))}
        <Menu.Label>{t('appearance')}</Menu.Label>
        {(['auto', 'light', 'dark'] as const).map((scheme) => (
          <Choice
            key={scheme}
            label={t(scheme)}
            isChosen={scheme === colorScheme}
            choose={() => setColorScheme(scheme)}
          />
        ))}
        <Menu.Divider />
        <Menu.Item component="a" href="/swagger-ui/index.html">
          {t('apiExplorer')}
        </Menu.Item>
        <Menu.Item component="a" href="/graphql">
          GraphiQL
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

function Choice({
  label,
  lang,
  isChosen,
  choose,
}: {
  label: string;
  lang?: string;
  isChosen: boolean;
  choose: () => void;
}) {
  return (
    <Menu.Item
      lang={lang}
      aria-current={isChosen}
      onClick={choose}
      rightSection={isChosen && <Check size={15} aria-hidden />}
    >
      {label}
    </Menu.Item>
  );
}
