import { Button, Group, Paper, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { useWords } from '../ui/i18n';
import { Page } from '../ui/page';
import { Loaded, Refusal } from '../ui/states';
import { words } from './messages';
import { roleName, UserDialog } from './user-dialog';

export function Users() {
  const t = useWords(words);
  const [edited, setEdited] = useState<Schemas['User'] | 'new'>();
  const [leaving, setLeaving] = useState<Schemas['User']>();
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
      {leaving ? (
        <Dialog
          title={t('deactivateTitle', { name: leaving.username })}
          action={t('deactivate')}
          isDangerous
          write={toggle}
          onClose={() => setLeaving(undefined)}
          onSubmit={() => toggle.mutate(leaving, { onSuccess: () => setLeaving(undefined) })}
        >
          <Text size="sm">{t('deactivateHint')}</Text>
        </Dialog>
      ) : (
        <Refusal error={toggle.error} />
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
                      (account.active ? setLeaving : toggle.mutate)(account);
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
