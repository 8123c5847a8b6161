import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Handshake } from 'lucide-react';
import { useState } from 'react';
import { signInPrompt } from '../api/session';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty } from '../ui/states';
import { PartnerForm } from './forms';
import { messages } from './messages';

export function RegisterPartner() {
  const t = useTranslation(messages);
  const [id, setId] = useState<string>();
  const [isOpen, dialog] = useDisclosure();
  return (
    <Page title={t('register')}>
      {id === undefined ? (
        <Empty icon={Handshake} title={t('lead')} hint={t('registerHint')}>
          <Button onClick={dialog.open}>{t('register')}</Button>
        </Empty>
      ) : (
        <Empty icon={Handshake} title={t('registered', { id })} hint={t('registeredHint')}>
          <Button onClick={() => signInPrompt.set('requested')}>{t('signIn')}</Button>
        </Empty>
      )}
      {isOpen && <PartnerForm onRegistered={setId} onClose={dialog.close} />}
    </Page>
  );
}
