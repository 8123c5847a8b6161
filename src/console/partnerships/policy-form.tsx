import { Checkbox, Fieldset, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { type Translate, useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import {
  authTypeName,
  POLICIES_PATH,
  type Policy,
  type PolicyFile,
  useGroupNames,
  usePartnerQuery,
} from './api';
import { messages } from './messages';

type Choices = Record<'factors' | 'bioTypes' | 'services' | 'tokenTypes' | 'attributes', string[]>;

/** Translates a choice. One that has no message is shown as the server spells it. */
const labelOf = (choice: string, t: Translate<typeof messages>) =>
  choice in messages ? t(choice as keyof typeof messages) : choice;

export function PolicyForm({ policy, onClose }: { policy: Policy | undefined; onClose: () => void }) {
  const t = useTranslation(messages);
  const choices = usePartnerQuery<Choices>(`${POLICIES_PATH}/choices`);
  const groups = useGroupNames();
  const save = useMutation({
    mutationFn: (request: object) =>
      policy
        ? mosip('put', `${POLICIES_PATH}/${policy.id}`, { request })
        : mosip('post', POLICIES_PATH, { request }),
    onSuccess: onClose,
  });
  const lastDay = policy?.validTill?.slice(0, 10) ?? '';
  return (
    <Dialog
      title={policy?.name ?? t('addPolicy')}
      action={t('save')}
      isReady={choices.isSuccess}
      write={save}
      onClose={onClose}
      onSubmit={(field, form) =>
        save.mutate({
          name: field('name'),
          desc: field('desc'),
          policyGroupName: field('group'),
          // The input holds only a date. It is sent only if it changed, so that a stored time of day is not lost.
          validTill: field('validTill') === lastDay ? undefined : field('validTill'),
          policies: policyFileFrom(form),
        })
      }
    >
      <TextInput
        name="name"
        label={t('name')}
        defaultValue={policy?.name}
        required
        maxLength={128}
        data-autofocus
      />
      <TextInput name="desc" label={t('description')} defaultValue={policy?.desc} required maxLength={256} />
      {!policy && groups.data && <NativeSelect name="group" label={t('group')} data={groups.data} />}
      <Loaded query={choices}>{(offered) => <FileFields choices={offered} file={policy?.policies} />}</Loaded>
      <TextInput
        name="validTill"
        type="date"
        label={t('endsOn')}
        description={t('endsOnHint')}
        defaultValue={lastDay}
      />
    </Dialog>
  );
}

function FileFields({ choices, file }: { choices: Choices; file: PolicyFile | undefined }) {
  const t = useTranslation(messages);
  const allowed = new Map(file?.allowedAuthTypes.map((type) => [authTypeName(type), type.mandatory]));
  const released = file?.allowedKycAttributes.map(({ attributeName }) => attributeName) ?? [];
  const factors = choices.factors.flatMap((name) =>
    name === 'bio' ? choices.bioTypes.map((type) => `bio ${type}`) : name,
  );
  const checkboxes = (name: string, values: string[], checked: string[]) =>
    values.map((value) => (
      <Checkbox
        key={value}
        name={name}
        value={value}
        label={name === 'type' ? labelOf(value, t) : value}
        defaultChecked={checked.includes(value)}
      />
    ));
  return (
    <SimpleGrid cols={1}>
      <Fieldset legend={t('factors')}>
        <SimpleGrid cols={2} spacing="xs">
          {factors.map((factor) => (
            <NativeSelect
              key={factor}
              name={`factor:${factor}`}
              size="xs"
              label={labelOf(factor, t)}
              defaultValue={allowed.has(factor) ? (allowed.get(factor) ? 'required' : 'allowed') : 'refused'}
              data={(['refused', 'allowed', 'required'] as const).map((value) => ({
                value,
                label: t(value),
              }))}
            />
          ))}
        </SimpleGrid>
      </Fieldset>
      <Fieldset legend={t('services')}>
        <SimpleGrid cols={2} spacing="xs">
          {checkboxes('type', choices.services, [...allowed.keys()])}
        </SimpleGrid>
      </Fieldset>
      <Checkbox
        name="strongFactor"
        label={t('strongFactor')}
        defaultChecked={file ? file.kycNeedsStrongFactor : true}
      />
      <Fieldset legend={t('attributes')}>
        <SimpleGrid cols={2} spacing="xs">
          {checkboxes('attribute', [...new Set([...choices.attributes, ...released])], released)}
        </SimpleGrid>
      </Fieldset>
      <TextInput
        name="languages"
        label={t('languages')}
        description={t('languagesHint')}
        defaultValue={file?.kycLanguages?.join(', ')}
      />
      <NativeSelect
        name="token"
        label={t('token')}
        defaultValue={file?.authTokenType ?? 'partner'}
        data={choices.tokenTypes.map((value) => ({ value, label: labelOf(`token ${value}`, t) }))}
      />
    </SimpleGrid>
  );
}

function policyFileFrom(form: FormData): PolicyFile {
  const all = (name: string) => form.getAll(name) as string[];
  const factors = [...form].flatMap(([field, use]) => {
    const [kind, authType = '', authSubType] = field.split(/[: ]/);
    return kind === 'factor' && use !== 'refused'
      ? { authType, authSubType, mandatory: use === 'required' }
      : [];
  });
  return {
    authTokenType: all('token').join(),
    allowedAuthTypes: [...factors, ...all('type').map((authType) => ({ authType, mandatory: false }))],
    allowedKycAttributes: all('attribute').map((attributeName) => ({ attributeName })),
    kycNeedsStrongFactor: form.has('strongFactor'),
    kycLanguages:
      all('languages')
        .join()
        .toLowerCase()
        .match(/[^\s,]+/g) ?? undefined,
  };
}
