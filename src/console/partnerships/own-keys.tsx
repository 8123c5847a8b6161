import { Button, Code, Group, NativeSelect, Stack, Text, Textarea, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { mosip } from '../api/mosip';
import { user } from '../api/session';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import {
  type KeyRequest,
  type Partner,
  partnerPath,
  POLICIES_PATH,
  type Policy,
  usePartnerQuery,
} from './api';
import { Certificates } from './certificates';
import { messages } from './messages';
import { RequestList } from './request-list';
import { Status } from './status';

export function OwnKeys() {
  const t = useTranslation(messages);
  const id = user.useValue()?.username ?? '';
  const [isRequesting, setRequesting] = useState(false);
  const requests = usePartnerQuery<KeyRequest[]>(`${partnerPath(id)}/apikey/request`);
  return (
    <Loaded query={usePartnerQuery<Partner>(partnerPath(id))}>
      {({ organizationName, status, policyGroup, mispIds }) => (
        <Stack>
          <Group justify="space-between">
            <div>
              <Title order={2} dir="auto">
                {organizationName} <Status status={status} />
              </Title>
              <Text size="sm" c="dimmed">
                {t('summary', { id, group: policyGroup, providers: mispIds.join(', ') || t('none') })}
              </Text>
            </div>
            <Button leftSection={<Plus size={16} />} onClick={() => setRequesting(true)}>
              {t('requestKey')}
            </Button>
          </Group>
          <Loaded query={requests}>
            {(all) => (
              <RequestList
                requests={all.toReversed()}
                whenEmpty={t('noKeys')}
                titleOf={({ policyName }) => policyName}
                actionsOf={({ partnerApiKey }) => partnerApiKey && <Secret value={partnerApiKey} />}
              />
            )}
          </Loaded>
          <Certificates partnerId={id} />
          {isRequesting && <KeyRequestDialog partnerId={id} onClose={() => setRequesting(false)} />}
        </Stack>
      )}
    </Loaded>
  );
}

export function Secret({ value }: { value: string }) {
  const t = useTranslation(messages);
  const [isShown, setShown] = useState(false);
  return (
    <>
      {isShown && <Code fz="sm">{value}</Code>}
      <Button variant="default" size="xs" onClick={() => setShown(!isShown)}>
        {t(isShown ? 'hideKey' : 'showKey')}
      </Button>
    </>
  );
}

function KeyRequestDialog({ partnerId, onClose }: { partnerId: string; onClose: () => void }) {
  const t = useTranslation(messages);
  const policies = usePartnerQuery<Policy[]>(POLICIES_PATH);
  const [chosen, setChosen] = useState<string>();
  const policy = policies.data?.find(({ name }) => name === chosen) ?? policies.data?.[0];
  const requestKey = useMutation({
    mutationFn: (useCaseDescription: string) =>
      mosip('patch', `${partnerPath(partnerId)}/apikey/request`, {
        request: { policyName: policy?.name, useCaseDescription },
      }),
    onSuccess: onClose,
  });
  return (
    <Dialog
      title={t('requestKey')}
      action={t('send')}
      isReady={policy !== undefined}
      write={requestKey}
      onClose={onClose}
      onSubmit={(field) => requestKey.mutate(field('useCase'))}
    >
      <Loaded query={policies} rows={1}>
        {(all) => (
          <NativeSelect
            label={t('policy')}
            description={policy?.desc ?? t('noPolicies')}
            data={all.map(({ name }) => name)}
            onChange={({ currentTarget }) => setChosen(currentTarget.value)}
          />
        )}
      </Loaded>
      <Textarea name="useCase" label={t('useCase')} required maxLength={2000} rows={4} dir="auto" />
    </Dialog>
  );
}
