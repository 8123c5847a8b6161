import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Plus, ScrollText } from 'lucide-react';
import { useState } from 'react';
import { RequireRole, useHasRole } from '../account/require-role';
import { ADMINS, POLICY_MANAGERS } from '../account/roles';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { Empty, Loaded } from '../ui/states';
import { authTypeName, POLICIES_PATH, type Policy, usePartnerQuery } from './api';
import { GroupForm } from './forms';
import { messages } from './messages';
import { PolicyForm } from './policy-form';
import { Status } from './status';

export function Policies() {
  const t = useTranslation(messages);
  const mayWrite = useHasRole(POLICY_MANAGERS);
  const [edited, setEdited] = useState<Policy | 'new'>();
  const [isAddingGroup, setAddingGroup] = useState(false);
  const [toggled, setToggled] = useState<Policy>();
  return (
    <Stack>
      {mayWrite && (
        <Group justify="flex-end">
          <RequireRole roles={ADMINS}>
            <Button variant="default" onClick={() => setAddingGroup(true)}>
              {t('addGroup')}
            </Button>
          </RequireRole>
          <Button leftSection={<Plus size={16} />} onClick={() => setEdited('new')}>
            {t('addPolicy')}
          </Button>
        </Group>
      )}
      <Paper>
        <Loaded query={usePartnerQuery<Policy[]>(POLICIES_PATH)}>
          {(policies) => (
            <>
              {policies.length === 0 && <Empty icon={ScrollText} title={t('noPolicies')} />}
              <ul className="rows">
                {policies.map((policy) => (
                  <li key={policy.id}>
                    <Summary policy={policy} />
                    <Status status={policy.status} />
                    {mayWrite && (
                      <>
                        <Button variant="subtle" size="xs" onClick={() => setToggled(policy)}>
                          {t(policy.status === 'Active' ? 'deactivate' : 'reactivate')}
                        </Button>
                        <Button variant="default" size="xs" onClick={() => setEdited(policy)}>
                          {t('edit')}
                        </Button>
                      </>
                    )}
                  </li>
                ))}
              </ul>
            </>
          )}
        </Loaded>
      </Paper>
      {edited && (
        <PolicyForm policy={edited === 'new' ? undefined : edited} onClose={() => setEdited(undefined)} />
      )}
      {isAddingGroup && <GroupForm onClose={() => setAddingGroup(false)} />}
      {toggled && <StatusDialog policy={toggled} onClose={() => setToggled(undefined)} />}
    </Stack>
  );
}

function Summary({ policy: { name, desc, policyGroupName, policies: file } }: { policy: Policy }) {
  const parts = [
    policyGroupName,
    file.allowedAuthTypes.map(authTypeName).join(', '),
    file.allowedKycAttributes.map(({ attributeName }) => attributeName).join(', '),
  ];
  return (
    <div className="grow">
      <Text size="sm" fw={600} dir="auto">
        {name}
      </Text>
      <p className="prose" dir="auto">
        {desc}
      </p>
      <span className="code">{parts.filter(Boolean).join(' · ')}</span>
    </div>
  );
}

function StatusDialog({ policy, onClose }: { policy: Policy; onClose: () => void }) {
  const t = useTranslation(messages);
  const isActive = policy.status === 'Active';
  const request = { status: isActive ? 'De-Active' : 'Active' };
  const toggle = useMutation({
    mutationFn: () =>
      mosip('patch', `${POLICIES_PATH}/${policy.id}/group/${policy.policyGroupId}`, { request }),
    onSuccess: onClose,
  });
  return (
    <Dialog
      title={policy.name}
      action={t(isActive ? 'deactivate' : 'reactivate')}
      isDangerous={isActive}
      write={toggle}
      onClose={onClose}
      onSubmit={() => toggle.mutate()}
    >
      <Text size="sm">{t(isActive ? 'policyOffHint' : 'policyOnHint')}</Text>
    </Dialog>
  );
}
