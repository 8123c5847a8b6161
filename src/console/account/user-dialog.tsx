import { Checkbox, Fieldset, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { type Translate, useTranslation } from '../ui/i18n';
import { messages } from './messages';

const ROLES = [
  'READER',
  'AUTHOR',
  'REVIEWER',
  'EDITOR',
  'ADMIN',
  'MONITOR',
  'GLOBAL_ADMIN',
  'ZONAL_ADMIN',
  'POLICY_MANAGER',
  'PARTNER_MANAGER',
  'REGISTRAR',
  'PLANNER',
  'INTERNAL_SERVICE',
] as const;

const knownRole = (role: string) => ROLES.find((each) => each === role);

/** Translates a role's name. A role that is not in `ROLES` is shown as the server spells it. */
export function roleName(role: string, t: Translate<typeof messages>): string {
  const key = knownRole(role);
  return key ? t(key) : role;
}

export function UserDialog({
  account,
  onClose,
}: {
  account: Schemas['User'] | undefined;
  onClose: () => void;
}) {
  const t = useTranslation(messages);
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
  const currentRoles = account?.roles ?? ['READER'];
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
          {[...new Set([...ROLES, ...currentRoles])].map((role) => {
            const key = knownRole(role);
            return (
              <Checkbox
                key={role}
                name="role"
                value={role}
                defaultChecked={currentRoles.includes(role)}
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
