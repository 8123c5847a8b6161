import './search.css';
import { Kbd } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { useRef } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { explorerParametersFor } from '../explore/explorer-parameters';
import { useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { EntityPicker } from './entity-picker';
import { messages } from './messages';

export function GlobalSearch() {
  const t = useTranslation(messages);
  const href = useHref();
  const input = useRef<HTMLInputElement>(null);
  const focus = () => input.current?.focus();
  useHotkeys([['/', focus]]);
  useHotkeys([['mod+K', focus]], []);
  return (
    <div role="search">
      <EntityPicker
        ref={input}
        leavesPage
        includesRetired
        aria-label={t('searchAll')}
        placeholder={t('search')}
        rightSection={
          <Kbd size="xs" visibleFrom="sm" aria-hidden>
            /
          </Kbd>
        }
        onPick={(entity) => {
          input.current?.blur();
          // From the catalogue or an entity's page, open the entity's page. From elsewhere, show it in the graph.
          if (['/catalogue', '/entity'].includes(location.pathname))
            navigate(href('/entity', { code: entity.entityCode }));
          else void explorerParametersFor(entity).then((parameters) => navigate(href('/', parameters)));
        }}
      />
    </div>
  );
}
