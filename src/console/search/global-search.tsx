import './search.css';
import { Kbd } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { useRef } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { placeOf } from '../explore/explorer-parameters';
import { useWords } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { EntityPicker } from './entity-picker';
import { words } from './messages';

export function GlobalSearch() {
  const t = useWords(words);
  const href = useHref();
  const input = useRef<HTMLInputElement>(null);
  const focus = () => input.current?.focus();
  useHotkeys([['/', focus]]);
  useHotkeys([['mod+K', focus]], []);
  return (
    <div role="search">
      <EntityPicker
        ref={input}
        leaves
        aria-label={t('searchAll')}
        placeholder={t('search')}
        rightSection={
          <Kbd size="xs" visibleFrom="sm" aria-hidden>
            /
          </Kbd>
        }
        onPick={(entity) => {
          input.current?.blur();
          // Staff who are editing stay with the editor. Everyone else is shown where the entity stands.
          if (['/catalogue', '/entity'].includes(location.pathname))
            navigate(href('/entity', { code: entity.entityCode }));
          else void placeOf(entity).then((place) => navigate(href('/', place)));
        }}
      />
    </div>
  );
}
