import './shell.css';
import { Burger, Drawer } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Compass } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { AccountMenu } from '../account/account-menu';
import { RequireRoleForPage, useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { SignInDialog } from '../account/sign-in';
import { useSessionRefresh } from '../account/use-session-refresh';
import { activeProposal } from '../api/active-proposal';
import { ProposalBanner } from '../proposals/banner';
import { ProposalNeeded } from '../proposals/start-proposal';
import { GlobalSearch } from '../search/global-search';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty } from '../ui/states';
import { useHref } from '../ui/url-state';
import { ErrorBoundary } from './error-boundary';
import logo from './logo.svg';
import { messages } from './messages';
import { Navigation } from './navigation';
import { PAGES } from './pages';
import { ContentLanguage, Preferences } from './preferences';

export function Shell() {
  const t = useTranslation(messages);
  const href = useHref();
  const [path] = useLocation();
  const [isMenuOpen, menu] = useDisclosure();
  const page = PAGES.find((each) => each.path === path);
  const proposal = activeProposal.useId();
  const mayEdit = useHasRole(EDITORS);
  useSessionRefresh();

  return (
    <>
      <a className="skip-link" href="#main">
        {t('skip')}
      </a>
      <header className="header">
        <Burger hiddenFrom="lg" size="sm" opened={isMenuOpen} onClick={menu.toggle} aria-label={t('menu')} />
        <Link className="brand" href={href('/')} aria-label="Cadre">
          <img src={logo} width={28} height={28} alt="" />
          <span className="mantine-visible-from-sm">Cadre</span>
        </Link>
        <div className="mantine-visible-from-lg">
          <Navigation maxEntries={8} />
        </div>
        <GlobalSearch />
        <ContentLanguage />
        <Preferences />
        <AccountMenu />
      </header>
      {proposal && <ProposalBanner id={proposal} />}
      <Drawer
        opened={isMenuOpen}
        onClose={menu.close}
        title="Cadre"
        size="xs"
        closeButtonProps={{ 'aria-label': t('close') }}
      >
        <Navigation onNavigate={menu.close} />
      </Drawer>
      <main id="main" tabIndex={-1}>
        <ErrorBoundary key={`${path} ${proposal ?? ''}`}>
          {page ? (
            <RequireRoleForPage roles={page.roles}>
              {page.isForEditing && !mayEdit ? <ProposalNeeded /> : <page.Content />}
            </RequireRoleForPage>
          ) : (
            <Page title={t('noSuchPage')}>
              <Empty icon={Compass} title={t('noSuchPageHint')} />
            </Page>
          )}
        </ErrorBoundary>
      </main>
      <SignInDialog />
    </>
  );
}
