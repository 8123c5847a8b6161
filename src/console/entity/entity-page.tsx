import './entity.css';
import { Group, Tabs, Text } from '@mantine/core';
import { RequireRole } from '../account/require-role';
import { READERS } from '../account/roles';
import { type Item, useItem } from '../api/queries';
import { Code, EntityLink, Name, TypeBadge } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Loaded, SignInNeeded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { Divergence } from './divergence';
import { EntityActions } from './entity-actions';
import { History } from './history';
import { Links } from './links';
import { messages } from './messages';
import { TextEditor } from './text-editor';

export function EntityPage() {
  const item = useItem(useUrlState()[0].get('code') ?? ' ');
  return (
    <Loaded query={item} rows={8}>
      {(loaded) => <Entity key={loaded.entityCode} item={loaded} />}
    </Loaded>
  );
}

function Entity({ item }: { item: Item }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const tab = parameters.get('tab') ?? 'text';

  const lead = (
    <Group gap="xs">
      <TypeBadge of={item} />
      <Code>{item.entityCode}</Code>
      {item.formerCodes.length > 0 && (
        <Text size="xs">{t('formerly', { codes: item.formerCodes.join(', ') })}</Text>
      )}
      {item.replacedBy !== null && <Related label={t('replacedBy')} code={item.replacedBy} />}
      {item.derivedFrom !== null && <Related label={t('derivedFrom')} code={item.derivedFrom} />}
    </Group>
  );
  return (
    <Page
      title={item.entityName}
      heading={<Name of={item} />}
      lead={lead}
      actions={<EntityActions item={item} />}
    >
      <Tabs
        value={tab}
        onChange={(next) => change({ tab: next }, { replace: true })}
        keepMountedMode="display-none"
      >
        <Tabs.List mb="lg">
          {(['text', 'links', 'history'] as const).map((value) => (
            <Tabs.Tab key={value} value={value}>
              {t(value)}
            </Tabs.Tab>
          ))}
          {item.derivedFrom !== null && <Tabs.Tab value="differences">{t('differences')}</Tabs.Tab>}
        </Tabs.List>
        <Tabs.Panel value="text">
          <TextEditor item={item} />
        </Tabs.Panel>
        <Tabs.Panel value="links">
          <Links item={item} />
        </Tabs.Panel>
        <Tabs.Panel value="history">
          {tab === 'history' && (
            <RequireRole roles={READERS} fallback={<SignInNeeded />}>
              <History code={item.entityCode} />
            </RequireRole>
          )}
        </Tabs.Panel>
        <Tabs.Panel value="differences">
          {tab === 'differences' && item.derivedFrom !== null && (
            <Divergence code={item.entityCode} original={item.derivedFrom} />
          )}
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}

function Related({ label, code }: { label: string; code: string }) {
  const { data } = useItem(code);
  return (
    <Text size="xs">
      {label}: {data ? <EntityLink to={data} /> : code}
    </Text>
  );
}
