import { Button, Group, Stack, Tabs, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IdCard } from 'lucide-react';
import { type SubmitEvent, useState } from 'react';
import { ApiError } from '../api/api-error';
import { useLanguages } from '../api/queries';
import { useTranslation } from '../ui/i18n';
import { Page } from '../ui/page';
import { SheetImport } from '../ui/sheet-import';
import { Empty, Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { IDENTITY_PATH, type Person, personPath, usePersonalData } from './api';
import { AuthHistory } from './auth-history';
import { LevelsForm } from './levels-form';
import { messages } from './messages';
import { ListFilters, PeopleList } from './people-list';
import { PersonCard } from './person-card';
import { PersonForm } from './person-form';
import { PersonGap } from './person-gap';

/** The text is nobody's id, or the value of several people. */
const NOT_ONE_PERSON = ['IDR-IDC-007', 'IDR-IDC-002'];

export function People() {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  // Ids and names are kept out of the URL, because browsers store URLs in their history.
  const [text, setText] = useState('');
  const [opened, setOpened] = useState<string>();
  const [isRegistering, registering] = useDisclosure();
  const isFiltered = parameters.has('position') || parameters.has('centre');
  const id = opened ?? (isFiltered ? '' : text);
  const found = usePersonalData<Person>(id && personPath(id), { language: useLanguages().requested });
  const showsPerson =
    id !== '' && !(found.error instanceof ApiError && NOT_ONE_PERSON.includes(found.error.code ?? ''));

  function find(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const typed = (new FormData(event.currentTarget).get('id') as string).trim();
    if (typed !== '' && typed === id) void found.refetch();
    setText(typed);
    setOpened(undefined);
    change({ page: null }, { replace: true });
  }
  const actions = (
    <>
      <SheetImport path={`${IDENTITY_PATH}/import`} hint={t('importHint')} />
      <Button onClick={registering.open}>{t('register')}</Button>
    </>
  );

  return (
    <Page title={t('people')} lead={t('lead')} actions={actions}>
      <Group align="flex-end" gap="md">
        <form style={{ flex: '1 1 320px' }} onSubmit={find}>
          <Group align="flex-end" gap="xs">
            <TextInput
              name="id"
              label={t('id')}
              flex={1}
              maxLength={300}
              autoComplete="off"
              autoCapitalize="none"
            />
            <Button type="submit">{t('find')}</Button>
          </Group>
        </form>
        {!opened && <ListFilters />}
        {opened && (
          <Button variant="default" onClick={() => setOpened(undefined)}>
            {t('back')}
          </Button>
        )}
      </Group>
      {showsPerson && (
        <Loaded query={found}>{(person) => <Found key={person.identity.UIN} person={person} />}</Loaded>
      )}
      {!showsPerson &&
        (text || isFiltered ? (
          <PeopleList text={text} onOpen={setOpened} />
        ) : (
          <Empty icon={IdCard} title={t('prompt')} hint={t('promptHint')} />
        ))}
      {isRegistering && (
        <PersonForm
          onClose={registering.close}
          onSaved={(uin) => {
            registering.close();
            setOpened(uin);
          }}
        />
      )}
    </Page>
  );
}

function Found({ person }: { person: Person }) {
  const t = useTranslation(messages);
  const [form, setForm] = useState<'edit' | 'assess'>();
  const close = () => setForm(undefined);
  return (
    <Stack gap="lg">
      <PersonCard person={person} />
      <Group gap="xs">
        {(['edit', 'assess'] as const).map((each) => (
          <Button key={each} variant="default" onClick={() => setForm(each)}>
            {t(each)}
          </Button>
        ))}
      </Group>
      {form === 'edit' && <PersonForm person={person} onSaved={close} onClose={close} />}
      {form === 'assess' && <LevelsForm person={person} onClose={close} />}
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
