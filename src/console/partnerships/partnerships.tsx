import { Tabs } from '@mantine/core';
import { useEffect } from 'react';
import { useHasRole } from '../account/require-role';
import { ADMINS, PARTNER_MANAGERS, PARTNERS, POLICY_MANAGERS } from '../account/roles';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { useUrlState } from '../ui/url-state';
import { useGroupNames } from './api';
import { ApprovalQueue } from './approval-queue';
import { messages } from './messages';
import { OwnKeys } from './own-keys';
import { PartnerList } from './partner-list';
import { Policies } from './policies';
import { SetUp } from './set-up';

export function Partnerships() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const isAdministrator = useHasRole(ADMINS);
  const isEmpty = useGroupNames(isAdministrator).data?.length === 0;
  // The tab goes into the address, so that the guide stays open once its first step is done.
  useEffect(() => {
    if (isEmpty && !parameters.has('tab')) change({ tab: 'setUp' }, { replace: true });
  }, [isEmpty, parameters, change]);
  const tabs = (
    [
      { value: 'ownKeys', Content: OwnKeys, isShown: useHasRole(PARTNERS) },
      { value: 'requests', Content: ApprovalQueue, isShown: useHasRole(PARTNER_MANAGERS) },
      { value: 'partnerList', Content: PartnerList, isShown: useHasRole(PARTNER_MANAGERS) },
      {
        value: 'policies',
        Content: Policies,
        isShown: useHasRole([...PARTNER_MANAGERS, ...POLICY_MANAGERS]),
      },
      { value: 'setUp', Content: SetUp, isShown: isAdministrator },
    ] as const
  ).filter(({ isShown }) => isShown);
  const current = tabs.find(({ value }) => value === parameters.get('tab')) ?? tabs[0];
  return (
    <Page title={t('partners')} lead={t('lead')}>
      <Tabs value={current?.value} onChange={(tab) => change({ tab })} keepMounted={false}>
        <Tabs.List mb="md">
          {tabs.map(({ value }) => (
            <Tabs.Tab key={value} value={value}>
              {t(value)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {tabs.map(({ value, Content }) => (
          <Tabs.Panel key={value} value={value}>
            <Content />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Page>
  );
}
