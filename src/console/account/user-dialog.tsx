import { Checkbox, Fieldset, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { type Translate, useWords } from '../ui/i18n';
import { words } from './messages';

const ROLES = [
  'READER',
  'EDITOR',
  'ADMIN',
  'MONITOR',
  'GLOBAL_ADMIN',
  'ZONAL_ADMIN',
  'POLICY_MANAGER',
  'PARTNER_MANAGER',
  'REGISTRAR',
  'INTERNAL_SERVICE',
] as const;

const known = (role: string) => ROLES.find((each) => each === role);

/** A role of another module goes by its own name. */
export function roleName(role: string, t: Translate<typeof words>): string {
  const key = known(role);
  return key ? t(key) : role;
}

export function UserDialog({
  account,
  onClose,
}: {
  account: Schemas['User'] | undefined;
  onClose: () => void;
}) {
  const t = useWords(words);
  const save = useMutation({
    mutationFn({ username, password, roles }: { username: string; password: string; roles: string[] }) {
      if (!account) return resultOf(api.POST('/v1/users', { body: { username, password, roles } }));
      const body = { roles, password: password === '' ? null : password };
      return resultOf(
        api.PUT('/v1/users/{username}', { params: { path: { username: account.username } }, body }),
      );
    },
    onSuccess: onClose,
  });
  const held = account?.roles ?? ['READER'];
  return (
    <Dialog
      title={account?.username ?? t('addUser')}
      action={t('save')}
      write={save}
      onClose={onClose}
      onSubmit={(field, form) =>
        save.mutate({
          username: field('username'),
          password: field('password'),
          roles: form.getAll('role') as string[],
        })
      }
    >
      {!account && (
        <TextInput
          name="username"
          label={t('username')}
          autoComplete="off"
          autoCapitalize="none"
          required
          data-autofocus
        />
      )}
      <PasswordInput
        name="password"
        label={t(account ? 'newPassword' : 'password')}
        description={t(account ? 'passwordReset' : 'passwordRule')}
        autoComplete="new-password"
        required={!account}
        minLength={8}
      />
      <Fieldset legend={t('access')} variant="unstyled">
        <Stack gap="xs">
          {[...new Set([...ROLES, ...held])].map((role) => {
            const key = known(role);
            return (
              <Checkbox
                key={role}
                name="role"
                value={role}
                defaultChecked={held.includes(role)}
                label={roleName(role, t)}
                description={key && t(`${key}May`)}
              />
            );
          })}
        </Stack>
      </Fieldset>
    </Dialog>
  );
}
