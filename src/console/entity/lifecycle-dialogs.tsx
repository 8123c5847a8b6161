import { Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api, resultOf } from '../api/client';
import { type Item, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { Dialog } from '../ui/dialog';
import { type Reference, typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { useHref } from '../ui/url-state';
import { messages } from './messages';
import { PairDialog } from './pair-dialog';

interface Props {
  item: Item;
  onClose: () => void;
}

export function CopyDialog({ item, onClose }: Props) {
  const t = useTranslation(messages);
  const href = useHref();
  const { current: language } = useLanguages();
  const copy = useMutation({
    mutationFn: (body: { name: string; code: string }) =>
      resultOf(
        api.POST('/v1/entity/items/{code}/copy', {
          params: { path: { code: item.entityCode } },
          body: { ...body, language },
        }),
      ),
    meta: { leavesPage: true },
    onSuccess: ({ entityCode }) => navigate(href('/outline', { code: entityCode })),
  });
  return (
    <Dialog
      title={t('copyTitle', { name: item.entityName })}
      action={t('copy')}
      write={copy}
      onClose={onClose}
      onSubmit={(field) => copy.mutate({ name: field('name'), code: field('code') })}
    >
      <Text size="sm">{t('copyHint')}</Text>
      <TextInput
        name="name"
        label={t('copyName')}
        required
        maxLength={1000}
        autoComplete="off"
        data-autofocus
      />
      <TextInput
        name="code"
        label={t('code')}
        description={t('codeOptional')}
        maxLength={100}
        autoComplete="off"
      />
    </Dialog>
  );
}

export function RetireDialog({ item, onClose }: Props) {
  const t = useTranslation(messages);
  const [replacement, setReplacement] = useState<Reference>();
  const retire = useMutation({
    mutationFn: () =>
      api.POST('/v1/entity/items/{code}/retire', {
        params: { path: { code: item.entityCode } },
        body: { replacedBy: replacement?.entityCode },
      }),
    onSuccess() {
      notify(t('retiredNotice'));
      onClose();
    },
  });
  return (
    <Dialog
      title={t('retireTitle', { name: item.entityName })}
      action={t('retire')}
      write={retire}
      onClose={onClose}
      onSubmit={() => retire.mutate()}
    >
      <Text size="sm">{t('retireHint')}</Text>
      <EntityPicker
        type={typeOf(item)}
        label={t('replacement')}
        chosen={replacement?.entityName}
        excludedCodes={[item.entityCode]}
        onPick={setReplacement}
      />
    </Dialog>
  );
}

/** Asks for the duplicate, and then compares the two. */
export function MergeDialog({ item, onClose }: Props) {
  const t = useTranslation(messages);
  const [other, setOther] = useState<string>();
  if (other !== undefined) return <PairDialog codes={[item.entityCode, other]} onClose={onClose} />;
  return (
    <Dialog
      title={t('mergeTitle')}
      action={t('compareThem')}
      isReady={false}
      write={{ isPending: false, error: null }}
      onClose={onClose}
      onSubmit={() => undefined}
    >
      <EntityPicker
        type={typeOf(item)}
        label={t('duplicateOf', { name: item.entityName })}
        excludedCodes={[item.entityCode]}
        onPick={({ entityCode }) => setOther(entityCode)}
        data-autofocus
      />
    </Dialog>
  );
}
