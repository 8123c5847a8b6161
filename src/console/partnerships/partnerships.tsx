import { Tabs } from '@mantine/core';
import { useMay } from '../account/require-role';
import { PARTNER_MANAGERS, PARTNERS, POLICY_MANAGERS } from '../account/roles';
import { useWords } from '../ui/i18n';
import { Page } from '../ui/page';
import { useUrlState } from '../ui/url-state';
import { ApprovalQueue } from './approval-queue';
import { words } from './messages';
import { OwnKeys } from './own-keys';
import { Policies } from './policies';

export function Partnerships() {
  const t = useWords(words);
  const [parameters, change] = useUrlState();
  const tabs = (
    [
      { value: 'ownKeys', Content: OwnKeys, isShown: useMay(PARTNERS) },
      { value: 'requests', Content: ApprovalQueue, isShown: useMay(PARTNER_MANAGERS) },
      { value: 'policies', Content: Policies, isShown: useMay([...PARTNER_MANAGERS, ...POLICY_MANAGERS]) },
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
