import { Anchor, Button, Divider, PasswordInput, Text, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api, resultOf } from '../api/client';
import { signInPrompt, user } from '../api/session';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';
import { providerFailure, providerSettings, signInAtProvider } from './provider';

/** Sign-in is a dialog rather than a page, so that unsaved edits survive when a session expires. */
export function SignInDialog() {
  const reason = signInPrompt.useValue();
  return reason && <SignIn hasExpired={reason === 'expired'} />;
}

function SignIn({ hasExpired }: { hasExpired: boolean }) {
  const t = useTranslation(messages);
  const close = () => signInPrompt.set(null);
  const signIn = useMutation({
    mutationFn: (body: { username: string; password: string }) =>
      resultOf(api.POST('/v1/auth/login', { body })),
    meta: { changesNothing: true },
    onSuccess({ username, role }) {
      user.set({ username, role });
      close();
    },
  });
  const provider = useQuery({ queryKey: ['provider'], queryFn: providerSettings, staleTime: 'static' }).data;
  const redirect = useMutation({ mutationFn: signInAtProvider, meta: { changesNothing: true } });
  return (
    <Dialog
      title={t('signInTitle')}
      action={t('signIn')}
      write={{
        isPending: signIn.isPending,
        error: signIn.error ?? redirect.error ?? providerFailure ?? null,
      }}
      onClose={close}
      onSubmit={(field) => signIn.mutate({ username: field('username'), password: field('password') })}
    >
      {hasExpired && <Text size="sm">{t('expired')}</Text>}
      {provider && (
        <>
          <Button loading={redirect.isPending} onClick={() => redirect.mutate()}>
            {t('useProvider')}
          </Button>
          <Divider label={t('orLocal')} />
        </>
      )}
      <TextInput
        name="username"
        label={t('username')}
        autoComplete="username"
        autoCapitalize="none"
        required
        withAsterisk={false}
        data-autofocus
      />
      <PasswordInput
        name="password"
        label={t('password')}
        autoComplete="current-password"
        required
        withAsterisk={false}
      />
      {!hasExpired && (
        <Anchor component={Link} href="/register-partner" size="sm" underline="always" onClick={close}>
          {t('registerPartner')}
        </Anchor>
      )}
    </Dialog>
  );
}
