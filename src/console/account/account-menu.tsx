import { ActionIcon, Button, Menu, PasswordInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { ExternalLink } from 'lucide-react';
import { activeProposal } from '../api/active-proposal';
import { api, endSession, resultOf } from '../api/client';
import { signInPrompt, user } from '../api/session';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { messages } from './messages';
import { signOutAtProvider } from './provider';
import { RequireRole } from './require-role';
import { ADMINS } from './roles';

export function AccountMenu() {
  const t = useTranslation(messages);
  const details = user.useValue();
  const queries = useQueryClient();
  const [isChanging, changing] = useDisclosure();
  if (!details)
    return (
      <Button px="sm" onClick={() => signInPrompt.set('requested')}>
        {t('signIn')}
      </Button>
    );

  async function signOut() {
    activeProposal.set(undefined);
    if (details?.isFromProvider) await signOutAtProvider(endSession);
    else {
      // The local session is cleared even if the logout request fails.
      await api.POST('/v1/auth/logout').catch(() => undefined);
      endSession();
    }
    signInPrompt.set(null);
    await queries.resetQueries();
  }

  return (
    <>
      <Menu position="bottom-end" width={200}>
        <Menu.Target>
          <ActionIcon
            variant="light"
            size={36}
            radius="xl"
            fw={700}
            aria-label={t('accountOf', { name: details.username })}
          >
            {details.username.charAt(0).toUpperCase()}
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{details.username}</Menu.Label>
          <RequireRole roles={ADMINS}>
            <Neo4jBrowserItem />
          </RequireRole>
          {!details.isFromProvider && <Menu.Item onClick={changing.open}>{t('changePassword')}</Menu.Item>}
          <Menu.Item onClick={() => void signOut()}>{t('signOut')}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {isChanging && <PasswordDialog onClose={changing.close} />}
    </>
  );
}

function Neo4jBrowserItem() {
  const url = useQuery({ queryKey: ['neo4j browser'], queryFn: () => resultOf(api.GET('/neo4j/browser')) })
    .data?.url;
  return (
    url && (
      <Menu.Item
        component="a"
        href={url}
        target="_blank"
        rel="noreferrer"
        rightSection={<ExternalLink size={14} aria-hidden />}
      >
        Neo4j Browser
      </Menu.Item>
    )
  );
}

function PasswordDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslation(messages);
  const change = useMutation({
    mutationFn: (body: { currentPassword: string; newPassword: string }) =>
      api.POST('/v1/auth/password', { body }),
    meta: { changesNothing: true },
    onSuccess() {
      notify(t('saved'));
      onClose();
    },
  });
  return (
    <Dialog
      title={t('changePassword')}
      action={t('save')}
      write={change}
      onClose={onClose}
      onSubmit={(field) => change.mutate({ currentPassword: field('current'), newPassword: field('new') })}
    >
      <PasswordInput
        name="current"
        label={t('currentPassword')}
        autoComplete="current-password"
        required
        data-autofocus
      />
      <PasswordInput
        name="new"
        label={t('newPassword')}
        description={t('passwordRule')}
        autoComplete="new-password"
        required
        minLength={8}
      />
    </Dialog>
  );
}
