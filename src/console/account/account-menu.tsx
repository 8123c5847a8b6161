import { ActionIcon, Button, Menu, PasswordInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { api, endSession } from '../api/client';
import { signInPrompt, user } from '../api/session';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { messages } from './messages';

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
    // The local session is cleared even if the logout request fails.
    await api.POST('/v1/auth/logout').catch(() => undefined);
    endSession();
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
          <Menu.Item onClick={changing.open}>{t('changePassword')}</Menu.Item>
          <Menu.Item onClick={() => void signOut()}>{t('signOut')}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {isChanging && <PasswordDialog onClose={changing.close} />}
    </>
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
