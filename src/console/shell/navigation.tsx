import { Menu, UnstyledButton } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { useRoleCheck } from '../account/require-role';
import { useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { messages } from './messages';
import { PAGES } from './pages';

/** @param maxEntries how many entries fit. If there are more links, the last entry is a menu of the rest. */
export function Navigation({
  maxEntries = Infinity,
  onNavigate,
}: {
  maxEntries?: number;
  onNavigate?: () => void;
}) {
  const t = useTranslation(messages);
  const href = useHref();
  const hasRole = useRoleCheck();
  const [location] = useLocation();
  const current = ['/entity', '/outline'].includes(location) ? '/catalogue' : location;
  const links = PAGES.flatMap(({ path, roles, link }) => (link && hasRole(roles) ? { path, ...link } : []));
  const more = links.length > maxEntries ? links.splice(maxEntries - 1) : [];
  return (
    <nav className="navigation" aria-label={t('menu')}>
      {links.map(({ path, label, Icon }) => (
        <Link
          key={path}
          href={href(path)}
          aria-current={path === current ? 'page' : undefined}
          onClick={onNavigate}
        >
          <Icon size={18} aria-hidden />
          {t(label)}
        </Link>
      ))}
      {more.length > 0 && (
        <Menu position="bottom-start">
          <Menu.Target>
            <UnstyledButton aria-current={more.some(({ path }) => path === current) ? 'page' : undefined}>
              {t('more')}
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
