import { Button, Group, Stack, Tabs, TextInput } from '@mantine/core';
import { IdCard, SearchX } from 'lucide-react';
import { type SubmitEvent, useState } from 'react';
import { ApiError } from '../api/api-error';
import { useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { type Person, personPath, usePersonalData } from './api';
import { AuthHistory } from './auth-history';
import { messages } from './messages';
import { PersonCard } from './person-card';
import { PersonGap } from './person-gap';

const NO_RECORD = 'IDR-IDC-007';

export function People() {
  const t = useTranslation(messages);
  // The id is kept out of the URL, because browsers store URLs in their history.
  const [id, setId] = useState('');
  const found = usePersonalData<Person>(id && personPath(id), { language: useLanguages().requested });
  const isUnknown = found.error instanceof ApiError && found.error.code === NO_RECORD;

  function find(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const typed = (new FormData(event.currentTarget).get('id') as string).trim();
    if (typed === id) void found.refetch();
    setId(typed);
  }

  return (
    <Page title={t('people')} lead={t('lead')}>
      <form onSubmit={find}>
        <Group align="flex-end" gap="xs">
          <TextInput
            name="id"
            label={t('id')}
            flex="0 1 420px"
            maxLength={300}
            autoComplete="off"
            autoCapitalize="none"
            required
          />
          <Button type="submit">{t('find')}</Button>
        </Group>
      </form>
      {!id && <Empty icon={IdCard} title={t('prompt')} hint={t('promptHint')} />}
      {isUnknown && (
        <div role="alert">
          <Empty icon={SearchX} title={t('nobody')} hint={t('nobodyHint')} />
        </div>
      )}
      {id && !isUnknown && (
        <Loaded query={found}>{(person) => <Found key={person.identity.UIN} person={person} />}</Loaded>
      )}
    </Page>
  );
}

function Found({ person }: { person: Person }) {
  const t = useTranslation(messages);
  return (
    <Stack gap="lg">
      <PersonCard person={person} />
      <Tabs defaultValue="history" keepMounted={false}>
        <Tabs.List mb="md">
          <Tabs.Tab value="history">{t('history')}</Tabs.Tab>
          <Tabs.Tab value="gap">{t('gap')}</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="history">
          <AuthHistory uin={person.identity.UIN} />
        </Tabs.Panel>
        <Tabs.Panel value="gap">
          <PersonGap person={person} />
        </Tabs.Panel>
      </Tabs>
    </Stack>
  );
}
