import { Button, Group, Paper, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { ErrorNotice, Loaded } from '../ui/states';
import { messages } from './messages';
import { roleName, UserDialog } from './user-dialog';

export function Users() {
  const t = useTranslation(messages);
  const [edited, setEdited] = useState<Schemas['User'] | 'new'>();
  const [deactivating, setDeactivating] = useState<Schemas['User']>();
  const users = useQuery({ queryKey: ['users'], queryFn: () => resultOf(api.GET('/v1/users')) });
  const toggle = useMutation({
    mutationFn: ({ username, active }: Schemas['User']) =>
      api.POST(`/v1/users/{username}/${active ? 'deactivate' : 'activate'}`, {
        params: { path: { username } },
      }),
  });

  return (
    <Page
      title={t('users')}
      lead={t('usersLead')}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={() => setEdited('new')}>
          {t('addUser')}
        </Button>
      }
    >
      {deactivating ? (
        <Dialog
          title={t('deactivateTitle', { name: deactivating.username })}
          action={t('deactivate')}
          isDangerous
          write={toggle}
          onClose={() => setDeactivating(undefined)}
          onSubmit={() => toggle.mutate(deactivating, { onSuccess: () => setDeactivating(undefined) })}
        >
          <Text size="sm">{t('deactivateHint')}</Text>
        </Dialog>
      ) : (
        <ErrorNotice error={toggle.error} />
      )}
      <Paper>
        <Loaded query={users}>
          {({ entity }) => (
            <ul className="rows">
              {entity.map((account) => (
                <li key={account.username}>
                  <Group className="grow" gap="xs">
                    <Text size="sm" fw={600}>
                      {account.username}
                    </Text>
                    {account.roles.map((role) => (
                      <span key={role} className="tag">
                        {roleName(role, t)}
                      </span>
                    ))}
                    {!account.active && (
                      <span className="tag" data-tone="deleted">
                        {t('inactive')}
                      </span>
                    )}
                  </Group>
                  <Button
                    variant="subtle"
                    size="xs"
                    loading={toggle.isPending && toggle.variables === account}
                    onClick={() => {
                      toggle.reset();
                      (account.active ? setDeactivating : toggle.mutate)(account);
                    }}
                  >
                    {t(account.active ? 'deactivate' : 'activate')}
                  </Button>
                  <Button variant="default" size="xs" onClick={() => setEdited(account)}>
                    {t('edit')}
                  </Button>
                </li>
              ))}
            </ul>
          )}
        </Loaded>
      </Paper>
      {edited && (
        <UserDialog account={edited === 'new' ? undefined : edited} onClose={() => setEdited(undefined)} />
      )}
    </Page>
  );
}
