import './entity.css';
import { Button, Group, Tabs, Text } from '@mantine/core';
import { Network, Pencil, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { RequireRole } from '../account/require-role';
import { EDITORS, READERS } from '../account/roles';
import { type Item, useItem } from '../api/queries';
import { explorerParametersFor } from '../explore/explorer-parameters';
import { Code, Name, TypeBadge } from '../ui/entity-labels';
import { typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Loaded, SignInNeeded } from '../ui/states';
import { useHref, useUrlState } from '../ui/url-state';
import { DeleteDialog } from './delete-dialog';
import { FracButton } from './frac-button';
import { History } from './history';
import { Links } from './links';
import { messages } from './messages';
import { RenameDialog } from './rename-dialog';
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
  const href = useHref();
  const [parameters, change] = useUrlState();
  const [dialog, setDialog] = useState<'rename' | 'delete'>();
  const close = () => setDialog(undefined);
  const tab = parameters.get('tab') ?? 'text';

  const lead = (
    <Group gap="xs">
      <TypeBadge of={item} />
      <Code>{item.entityCode}</Code>
      {item.formerCodes.length > 0 && (
        <Text size="xs">{t('formerly', { codes: item.formerCodes.join(', ') })}</Text>
      )}
    </Group>
  );
  const actions = (
    <>
      <Button
        variant="default"
        data-leaves
        leftSection={<Network size={15} />}
        onClick={() => void explorerParametersFor(item).then((target) => navigate(href('/', target)))}
      >
        {t('showInGraph')}
      </Button>
      {typeOf(item) === 'POSITION' && <FracButton root={item.entityCode} />}
      <RequireRole roles={EDITORS}>
        <Button variant="default" leftSection={<Pencil size={15} />} onClick={() => setDialog('rename')}>
          {t('rename')}
        </Button>
        <Button
          variant="default"
          c="var(--bad)"
          leftSection={<Trash2 size={15} />}
          onClick={() => setDialog('delete')}
        >
          {t('delete')}
        </Button>
      </RequireRole>
    </>
  );
  return (
    <Page title={item.entityName} heading={<Name of={item} />} lead={lead} actions={actions}>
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
      </Tabs>
      {dialog === 'rename' && <RenameDialog item={item} onClose={close} />}
      {dialog === 'delete' && <DeleteDialog item={item} onClose={close} />}
    </Page>
  );
}
