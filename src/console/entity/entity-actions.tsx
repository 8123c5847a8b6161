import { Button, Menu } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import {
  Archive,
  ArchiveRestore,
  ChevronDown,
  Copy,
  Languages,
  ListTree,
  Merge,
  Network,
  Pencil,
  Trash2,
} from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { api } from '../api/client';
import type { Item } from '../api/queries';
import { explorerParametersFor } from '../explore/explorer-parameters';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { ExportButton } from '../ui/export-button';
import { ProfileButton } from '../ui/profile-button';
import { useHref } from '../ui/url-state';
import { DeleteDialog } from './delete-dialog';
import { CopyDialog, MergeDialog, RetireDialog } from './lifecycle-dialogs';
import { messages } from './messages';
import { RenameDialog } from './rename-dialog';

const DIALOGS = {
  copy: { Content: CopyDialog, Icon: Copy },
  mergeTitle: { Content: MergeDialog, Icon: Merge },
  rename: { Content: RenameDialog, Icon: Pencil },
  retire: { Content: RetireDialog, Icon: Archive },
  delete: { Content: DeleteDialog, Icon: Trash2 },
};

export function EntityActions({ item }: { item: Item }) {
  const t = useTranslation(messages);
  const href = useHref();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const { entityCode: code } = item;
  const isPosition = item.entityType === 'POSITION';
  const reinstate = useMutation({
    mutationFn: () => api.POST('/v1/entity/items/{code}/reinstate', { params: { path: { code } } }),
    onError: ({ message }) => notify(message, 'danger'),
  });
  const menuItem = (name: keyof typeof DIALOGS) => {
    const { Icon } = DIALOGS[name];
    return (
      <Menu.Item
        leftSection={<Icon size={15} aria-hidden />}
        c={name === 'delete' ? 'var(--bad)' : undefined}
        onClick={() => setDialog(name)}
      >
        {t(name)}
      </Menu.Item>
    );
  };
  const Dialog = dialog && DIALOGS[dialog].Content;
  return (
    <>
      <Button
        variant="default"
        data-leaves
        leftSection={<Network size={15} />}
        onClick={() => void explorerParametersFor(item).then((target) => navigate(href('/', target)))}
      >
        {t('showInGraph')}
      </Button>
      {isPosition && <ProfileButton code={code} />}
      {isPosition && <ExportButton query={{ format: 'frac', root: code }}>{t('fracWorkbook')}</ExportButton>}
      <RequireRole roles={EDITORS}>
        {isPosition && (
          <Button component={Link} href={href('/outline', { code })} leftSection={<ListTree size={15} />}>
            {t('editOutline')}
          </Button>
        )}
        <Menu position="bottom-end">
          <Menu.Target>
            <Button variant="default" rightSection={<ChevronDown size={15} />}>
              {t('more')}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {isPosition && (
              <Menu.Item
                component={Link}
                href={href('/translate', { root: code })}
                leftSection={<Languages size={15} aria-hidden />}
              >
                {t('translate')}
              </Menu.Item>
            )}
            {isPosition && menuItem('copy')}
            {menuItem('mergeTitle')}
            {menuItem('rename')}
            {item.retired ? (
              <Menu.Item
                leftSection={<ArchiveRestore size={15} aria-hidden />}
                onClick={() => reinstate.mutate()}
              >
                {t('reinstate')}
              </Menu.Item>
            ) : (
              menuItem('retire')
            )}
            {menuItem('delete')}
          </Menu.Dropdown>
        </Menu>
      </RequireRole>
      {Dialog && <Dialog item={item} onClose={() => setDialog(undefined)} />}
    </>
  );
}
