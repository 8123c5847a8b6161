import { Checkbox, Fieldset, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { type Translate, useWords } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { nameOfType, POLICIES, type Policy, type PolicyFile, useAnswer } from './api';
import { words } from './messages';

type Choices = Record<'factors' | 'bioTypes' | 'services' | 'tokenTypes' | 'attributes', string[]>;

/** A choice that the console has no words for goes by its own name. */
const labelOf = (choice: string, t: Translate<typeof words>) =>
  choice in words ? t(choice as keyof typeof words) : choice;

export function PolicyForm({ policy, onClose }: { policy: Policy | undefined; onClose: () => void }) {
  const t = useWords(words);
  const choices = useAnswer<Choices>(`${POLICIES}/choices`);
  const groups = useAnswer<{ policyGroup: { name: string } }[]>(`${POLICIES}/group/all`);
  const save = useMutation({
    mutationFn: (request: object) =>
      policy ? mosip('put', `${POLICIES}/${policy.id}`, { request }) : mosip('post', POLICIES, { request }),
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
          // An end that was set to the minute stays so, unless its day is changed.
          validTill: field('validTill') === lastDay ? undefined : field('validTill'),
          policies: fileIn(form),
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
      {!policy && groups.data && (
        <NativeSelect
          name="group"
          label={t('group')}
          data={groups.data.map(({ policyGroup }) => policyGroup.name)}
        />
      )}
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
  const t = useWords(words);
  const allowed = new Map(file?.allowedAuthTypes.map((type) => [nameOfType(type), type.mandatory]));
  const released = file?.allowedKycAttributes.map(({ attributeName }) => attributeName) ?? [];
  const factors = choices.factors.flatMap((name) =>
    name === 'bio' ? choices.bioTypes.map((type) => `bio ${type}`) : name,
  );
  const checkboxes = (name: string, values: string[], held: string[]) =>
    values.map((value) => (
      <Checkbox
        key={value}
        name={name}
        value={value}
        label={name === 'type' ? labelOf(value, t) : value}
        defaultChecked={held.includes(value)}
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

function fileIn(form: FormData): PolicyFile {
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
    kycLanguages:
      all('languages')
        .join()
        .toLowerCase()
        .match(/[^\s,]+/g) ?? undefined,
  };
}
