// The dialogs that add each of the things that a partner needs.
import { useRef } from 'react';
import { mosip } from '../api/mosip';
import { type Translate, useTranslation } from '../ui/i18n';
import { RequestDialog, type RequestField } from '../ui/request-dialog';
import { PARTNER_MANAGER_PATH, POLICIES_PATH } from './api';
import { messages } from './messages';

interface Closing {
  onClose: () => void;
}

const contactFields = (t: Translate<typeof messages>): RequestField[] =>
  (['organizationName', 'contactNumber', 'emailId', 'address'] as const).map((name) => ({
    name,
    label: t(name),
  }));

export function GroupForm({ onClose }: Closing) {
  const t = useTranslation(messages);
  return (
    <RequestDialog
      title={t('addGroup')}
      action={t('save')}
      fields={[
        { name: 'name', label: t('name') },
        { name: 'desc', label: t('description') },
      ]}
      send={(request) => mosip('post', `${POLICIES_PATH}/group/new`, { request })}
      onClose={onClose}
    />
  );
}

export function ProviderForm({ onClose }: Closing) {
  const t = useTranslation(messages);
  return (
    <RequestDialog
      title={t('addProvider')}
      action={t('save')}
      fields={contactFields(t)}
      send={(request) => mosip('post', `${PARTNER_MANAGER_PATH}/misps`, { request })}
      onClose={onClose}
    />
  );
}

export function ManagerForm({ groups, onClose }: Closing & { groups: string[] }) {
  const t = useTranslation(messages);
  const roles = (['PARTNER_MANAGER', 'POLICY_MANAGER'] as const).map((value) => ({ value, label: t(value) }));
  return (
    <RequestDialog
      title={t('addManager')}
      action={t('save')}
      fields={[
        { name: 'managerId', label: t('userName') },
        { name: 'password', label: t('password'), isSecret: true },
        { name: 'role', label: t('manages'), choices: roles },
        { name: 'policyGroup', label: t('group'), choices: groups },
      ]}
      send={(request) => mosip('post', `${PARTNER_MANAGER_PATH}/managers`, { request })}
      onClose={onClose}
    />
  );
}

/** @param groups absent for a visitor, who may not list them, and so types the name that they were given */
export function PartnerForm({
  groups,
  onRegistered,
  onClose,
}: Closing & { groups?: string[]; onRegistered: (id: string) => void }) {
  const t = useTranslation(messages);
  // If the password is refused, the partner exists already, so another attempt must only set the password.
  const registered = useRef<{ partnerId: string; passwordSecret: string }>(undefined);
  async function register({ password, ...request }: Record<string, string>) {
    registered.current ??= await mosip<NonNullable<typeof registered.current>>(
      'post',
      `${PARTNER_MANAGER_PATH}/partners`,
      { request },
    );
    const { partnerId, passwordSecret } = registered.current;
    await mosip('post', `${PARTNER_MANAGER_PATH}/password`, {
      request: { userName: partnerId, passwordSecret, password },
    });
    return partnerId;
  }
  return (
    <RequestDialog
      title={t(groups ? 'addPartner' : 'register')}
      action={t('save')}
      fields={[
        ...contactFields(t),
        {
          name: 'policyGroup',
          label: t('group'),
          choices: groups,
          hint: groups ? undefined : t('groupHint'),
        },
        { name: 'partnerId', label: t('userName'), hint: t('partnerIdHint'), isOptional: true },
        { name: 'password', label: t('password'), isSecret: true },
      ]}
      send={register}
      onSent={onRegistered}
      onClose={onClose}
    />
  );
}

/** @param providers absent for a manager, who may not list them, and so types the number */
export function LinkForm({
  partnerId,
  providers,
  onClose,
}: Closing & { partnerId: string; providers?: RequestField['choices'] }) {
  const t = useTranslation(messages);
  return (
    <RequestDialog
      title={t('link')}
      action={t('save')}
      fields={[{ name: 'misp', label: t(providers ? 'provider' : 'providerNumber'), choices: providers }]}
      send={({ misp = '' }) =>
        mosip(
          'put',
          `${PARTNER_MANAGER_PATH}/misps/${encodeURIComponent(misp)}/partners/${encodeURIComponent(partnerId)}`,
        )
      }
      onClose={onClose}
    />
  );
}
