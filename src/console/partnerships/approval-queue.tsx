import { Button, NativeSelect, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import {
  keyPath,
  type KeyRequest,
  type Partner,
  PARTNER_MANAGER_PATH,
  partnerPath,
  POLICIES_PATH,
  type Policy,
  usePartnerQuery,
} from './api';
import { messages } from './messages';
import { RequestList } from './request-list';

type Action = 'approve' | 'reject' | 'setPolicy' | 'deactivate' | 'reactivate';

const decide = ({ apiKeyReqNo }: KeyRequest, request: object) =>
  mosip('patch', `${PARTNER_MANAGER_PATH}/partners/apikey/${apiKeyReqNo}`, { request });

const SEND: Record<Action, (request: KeyRequest, policyId: string) => Promise<unknown>> = {
  approve: (request, policyId) => decide(request, { status: 'Approved', policyId }),
  reject: (request) => decide(request, { status: 'Rejected' }),
  setPolicy: (request, newPolicyID) =>
    mosip('put', `${keyPath(request)}/policies`, { request: { oldPolicyID: request.policyId, newPolicyID } }),
  deactivate: (request) => mosip('patch', keyPath(request), { request: { status: 'De-Active' } }),
  reactivate: (request) => mosip('patch', keyPath(request), { request: { status: 'Active' } }),
};

function actionsFor({ status, apikeyStatus }: KeyRequest): Action[] {
  if (status === 'In Progress') return ['reject', 'approve'];
  if (status === 'Approved') return ['setPolicy'];
  return status === 'Issued' ? ['setPolicy', apikeyStatus === 'Active' ? 'deactivate' : 'reactivate'] : [];
}

const titleOf = ({ organizationName, partnerID, policyName }: KeyRequest) =>
  `${organizationName} (${partnerID}) · ${policyName}`;

const isWaiting = ({ status }: KeyRequest) => status === 'In Progress' || status === 'Approved';

export function ApprovalQueue() {
  const t = useTranslation(messages);
  const [chosen, setChosen] = useState<{ action: Action; request: KeyRequest }>();
  const actionsOf = (request: KeyRequest) =>
    actionsFor(request).map((action) => (
      <Button
        key={action}
        size="xs"
        variant={action === 'approve' ? 'filled' : 'default'}
        onClick={() => setChosen({ action, request })}
      >
        {t(action)}
      </Button>
    ));
  return (
    <Loaded
      query={usePartnerQuery<{ apikeyRequests: KeyRequest[] }>(`${PARTNER_MANAGER_PATH}/partners/apikey`)}
    >
      {({ apikeyRequests: all }) => (
        <Stack>
          <Title order={2}>{t('waiting')}</Title>
          <RequestList
            requests={all.filter(isWaiting)}
            whenEmpty={t('noneWaiting')}
            titleOf={titleOf}
            actionsOf={actionsOf}
          />
          <Title order={2} mt="md">
            {t('decided')}
          </Title>
          <RequestList
            requests={all.filter((request) => !isWaiting(request)).reverse()}
            whenEmpty={t('noKeys')}
            titleOf={titleOf}
            actionsOf={actionsOf}
          />
          {chosen && <ActionDialog {...chosen} onClose={() => setChosen(undefined)} />}
        </Stack>
      )}
    </Loaded>
  );
}

function ActionDialog({
  action,
  request,
  onClose,
}: {
  action: Action;
  request: KeyRequest;
  onClose: () => void;
}) {
  const t = useTranslation(messages);
  const send = useMutation({
    mutationFn: (policyId: string) => SEND[action](request, policyId),
    onSuccess: onClose,
  });
  const partner = usePartnerQuery<Partner>(partnerPath(request.partnerID));
  const policies = usePartnerQuery<Policy[]>(POLICIES_PATH);
  const needsPolicy = action === 'approve' || action === 'setPolicy';
  const choices = (policies.data ?? []).filter(
    ({ policyGroupName, status }) => policyGroupName === partner.data?.policyGroup && status === 'Active',
  );
  return (
    <Dialog
      title={titleOf(request)}
      action={t(action)}
      isDangerous={action === 'reject' || action === 'deactivate'}
      isReady={!needsPolicy || choices.length > 0}
      write={send}
      onClose={onClose}
      onSubmit={(field) => send.mutate(field('policy'))}
    >
      <Text size="sm">{t(`${action}Hint`)}</Text>
      {needsPolicy && choices.length > 0 && (
        <NativeSelect
          name="policy"
          label={t('policy')}
          defaultValue={request.policyId}
          data={choices.map(({ id, name }) => ({ value: id, label: name }))}
        />
      )}
    </Dialog>
  );
}
