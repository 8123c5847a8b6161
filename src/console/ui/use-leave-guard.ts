import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useRef } from 'react';
import { useSearch } from 'wouter/use-browser-location';
import { useTranslation } from './i18n';

/** Asks before the user leaves the page by a link, by the Back button or by closing the tab. */
export function useLeaveGuard(isActive = true, question: 'leave' | 'discardQuestion' = 'leave'): void {
  const t = useTranslation();
  const search = useSearch();
  const here = useRef(location.href);
  useEffect(() => {
    here.current = location.href;
  }, [search]);
  const mustStay = () => isActive && !confirm(t(question));

  useWindowEvent('beforeunload', (event) => {
    if (isActive) event.preventDefault();
  });
  useWindowEvent(
    'click',
    (event) => {
      const leaves = event.target instanceof Element && event.target.closest('a[href^="/"], [data-leaves]');
      if (!isActive || !leaves || event.defaultPrevented || event.ctrlKey || event.metaKey || !mustStay())
        return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
  useEffect(() => {
    if (!isActive) return undefined;
    // The Back button cannot be cancelled. So the router is kept from hearing of it, and the address is put back.
    onBack.current = (event) => {
      if (location.href.split('#')[0] === here.current.split('#')[0] || !mustStay()) return;
      event.stopImmediatePropagation();
      history.pushState(null, '', here.current);
    };
    return () => (onBack.current = undefined);
  });
}

const onBack: { current?: (event: Event) => void } = {};
// Listeners on the window run in the order in which they were added, and this one must come before the router's.
addEventListener('popstate', (event) => onBack.current?.(event));
