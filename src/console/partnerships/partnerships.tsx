import { Tabs } from '@mantine/core';
import { useHasRole } from '../account/require-role';
import { PARTNER_MANAGERS, PARTNERS, POLICY_MANAGERS } from '../account/roles';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { useUrlState } from '../ui/url-state';
import { ApprovalQueue } from './approval-queue';
import { messages } from './messages';
import { OwnKeys } from './own-keys';
import { Policies } from './policies';

export function Partnerships() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const tabs = (
    [
      { value: 'ownKeys', Content: OwnKeys, isShown: useHasRole(PARTNERS) },
      { value: 'requests', Content: ApprovalQueue, isShown: useHasRole(PARTNER_MANAGERS) },
      {
        value: 'policies',
        Content: Policies,
        isShown: useHasRole([...PARTNER_MANAGERS, ...POLICY_MANAGERS]),
      },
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
