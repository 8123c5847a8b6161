import { Menu, UnstyledButton } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { useRoleCheck } from '../account/require-role';
import { useWords } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { words } from './messages';
import { PAGES } from './pages';

/** @param room how many entries fit. Any more go under the last, as a menu */
export function Navigation({ room = Infinity, onLeave }: { room?: number; onLeave?: () => void }) {
  const t = useWords(words);
  const href = useHref();
  const may = useRoleCheck();
  const [location] = useLocation();
  const current = location === '/entity' ? '/catalogue' : location;
  const links = PAGES.flatMap(({ path, needs, link }) => (link && may(needs) ? { path, ...link } : []));
  const more = links.length > room ? links.splice(room - 1) : [];
  return (
    <nav className="navigation" aria-label={t('menu')}>
      {links.map(({ path, label, Icon }) => (
        <Link
          key={path}
          href={href(path)}
          aria-current={path === current ? 'page' : undefined}
          onClick={onLeave}
        >
          <Icon size={18} aria-hidden />
          {t(label)}
        </Link>
      ))}
      {more.length > 0 && (
        <Menu position="bottom-start">
          <Menu.Target>
            <UnstyledButton aria-current={more.some(({ path }) => path === current) ? 'page' : undefined}>
              {t('manage')}
              <ChevronDown size={14} aria-hidden />
            </UnstyledButton>
          </Menu.Target>
          <Menu.Dropdown>
            {more.map(({ path, label, Icon }) => (
              <Menu.Item
                key={path}
                component={Link}
                href={href(path)}
                leftSection={<Icon size={16} aria-hidden />}
              >
                {t(label)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </nav>
  );
}
