import { Button, Group, NativeSelect, Paper, Stack, Text, ThemeIcon } from '@mantine/core';
import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { mosip } from '../api/mosip';
import { useTranslation } from '../ui/i18n';
import { RequestDialog } from '../ui/request-dialog';
import { useUrlState } from '../ui/url-state';
import {
  type KeyRequest,
  type Partner,
  PARTNER_MANAGER_PATH,
  partnerPath,
  POLICIES_PATH,
  type Policy,
  useGroupNames,
  usePartnerQuery,
  usePartners,
} from './api';
import { UploadDialog, useCertificate } from './certificates';
import { GroupForm, LinkForm, ManagerForm, PartnerForm, ProviderForm } from './forms';
import { messages } from './messages';
import { Secret } from './own-keys';
import { PolicyForm } from './policy-form';

type StepName =
  | 'addGroup'
  | 'addPolicy'
  | 'addProvider'
  | 'trust'
  | 'addPartner'
  | 'addManager'
  | 'certify'
  | 'link'
  | 'issue';

interface Provider {
  mispID: string;
  organizationName: string;
  licenseKey: string;
}

/** Leads an administrator from an empty registry to a partner's working key. */
export function SetUp() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const groups = useGroupNames().data ?? [];
  const policies = usePartnerQuery<Policy[]>(POLICIES_PATH).data ?? [];
  const providers = usePartnerQuery<Provider[]>(`${PARTNER_MANAGER_PATH}/misps`).data ?? [];
  const authorities =
    usePartnerQuery<unknown[]>(`${PARTNER_MANAGER_PATH}/partners/certificate/ca`).data ?? [];
  const partners = usePartners().data?.partners ?? [];
  const partner =
    partners.find(({ partnerID }) => partnerID === parameters.get('partner')) ?? partners.at(-1);
  const hasGroup = groups.length > 0;
  return (
    <Stack>
      <Paper component="ol" className="rows">
        <Step name="addGroup" isDone={hasGroup} form={(onClose) => <GroupForm onClose={onClose} />} />
        <Step
          name="addPolicy"
          isDone={policies.length > 0}
          isReady={hasGroup}
          form={(onClose) => <PolicyForm policy={undefined} onClose={onClose} />}
        />
        <Step
          name="addProvider"
          isDone={providers.length > 0}
          form={(onClose) => <ProviderForm onClose={onClose} />}
        />
        <Step
          name="trust"
          isDone={authorities.length > 0}
          form={(onClose) => <UploadDialog title={t('trust')} onClose={onClose} />}
        />
        <Step
          name="addPartner"
          isDone={partner !== undefined}
          isReady={hasGroup}
          form={(onClose) => (
            <PartnerForm groups={groups} onRegistered={(id) => change({ partner: id })} onClose={onClose} />
          )}
        />
        <Step
          name="addManager"
          isReady={hasGroup}
          form={(onClose) => <ManagerForm groups={groups} onClose={onClose} />}
        />
      </Paper>
      {partner && (
        <>
          <NativeSelect
            label={t('forPartner')}
            maw={420}
            value={partner.partnerID}
            onChange={({ target }) => change({ partner: target.value })}
            data={partners.map(({ partnerID, organizationName }) => ({
              value: partnerID,
              label: organizationName,
            }))}
          />
          <PartnerSteps
            key={partner.partnerID}
            {...{ partner, providers }}
            policies={policies.filter(({ policyGroupName }) => policyGroupName === partner.policyGroup)}
          />
        </>
      )}
    </Stack>
  );
}

function PartnerSteps({
  partner,
  providers,
  policies,
}: {
  partner: Partner;
  providers: Provider[];
  policies: Policy[];
}) {
  const t = useTranslation(messages);
  const { partnerID: id } = partner;
  const certificate = useCertificate(id).data;
  const requests = usePartnerQuery<KeyRequest[]>(`${partnerPath(id)}/apikey/request`).data ?? [];
  const key = requests.findLast(({ apikeyStatus }) => apikeyStatus === 'Active')?.partnerApiKey;
  const provider = providers.find(({ mispID }) => partner.mispIds.includes(mispID));
  const isCertified = Boolean(certificate && !certificate.fault);
  async function issue({ policyName, useCaseDescription }: Record<string, string>) {
    const pending = requests.find((each) => each.status === 'In Progress' && each.policyName === policyName);
    const request = { policyName, useCaseDescription };
    const number =
      pending?.apiKeyReqNo ??
      (await mosip<{ apiRequestId: string }>('patch', `${partnerPath(id)}/apikey/request`, { request }))
        .apiRequestId;
    await mosip('patch', `${PARTNER_MANAGER_PATH}/partners/apikey/${number}`, {
      request: { status: 'Approved' },
    });
  }
  const keyFields = [
    { name: 'policyName', label: t('policy'), choices: policies.map(({ name }) => name) },
    { name: 'useCaseDescription', label: t('useCase') },
  ];
  const choices = providers.map(({ mispID, organizationName }) => ({
    value: mispID,
    label: organizationName,
  }));
  return (
    <>
      <Paper component="ol" className="rows">
        <Step
          name="certify"
          isDone={isCertified}
          form={(onClose) => <UploadDialog title={t('certify')} partnerId={id} onClose={onClose} />}
        />
        <Step
          name="link"
          isDone={provider !== undefined}
          isReady={providers.length > 0}
          form={(onClose) => <LinkForm partnerId={id} providers={choices} onClose={onClose} />}
        />
        <Step
          name="issue"
          isDone={Boolean(key)}
          isReady={policies.length > 0}
          form={(onClose) => (
            <RequestDialog
              title={t('issue')}
              action={t('save')}
              fields={keyFields}
              send={issue}
              onClose={onClose}
            />
          )}
        />
      </Paper>
      {key && provider && isCertified && (
        <Stack className="notice" data-tone="created" role="status" gap="xs">
          {t('ready', { id })}
          <Group gap="xs">
            {t('apiKey')} <Secret value={key} />
          </Group>
          <Group gap="xs">
            {t('licenceKey')} <Secret value={provider.licenseKey} />
          </Group>
        </Stack>
      )}
    </>
  );
}

interface StepProps {
  name: StepName;
  /** Undefined for a step that is optional. */
  isDone?: boolean;
  isReady?: boolean;
  form: (onClose: () => void) => ReactNode;
}

function Step({ name, isDone, isReady = true, form }: StepProps) {
  const t = useTranslation(messages);
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <ThemeIcon
        radius="xl"
        size={24}
        variant={isDone ? 'filled' : 'default'}
        role="img"
        aria-label={t(isDone ? 'done' : 'notDone')}
      >
        {isDone && <Check size={14} />}
      </ThemeIcon>
      <Text size="sm" className="grow">
        {t(`${name}Hint`)}
      </Text>
      <Button
        size="xs"
        variant={isDone === false ? 'filled' : 'default'}
        disabled={!isReady}
        onClick={() => setOpen(true)}
      >
        {t(name)}
      </Button>
      {isOpen && form(() => setOpen(false))}
    </li>
  );
}
