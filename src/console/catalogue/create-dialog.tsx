import { Group, NativeSelect, Textarea, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { navigate } from 'wouter/use-browser-location';
import { ApiError } from '../api/api-error';
import { api, authorQuery, type Schemas } from '../api/client';
import { fetchItem, useLanguages } from '../api/queries';
import { saveOutline } from '../outline/requests';
import { Dialog } from '../ui/dialog';
import { ENTITY_TYPES, type EntityType } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { messages } from './messages';

export function CreateDialog({ type, onClose }: { type: EntityType | undefined; onClose: () => void }) {
  const t = useTranslation(messages);
  const href = useHref();
  const { source, inUse } = useLanguages();
  const create = useMutation({
    async mutationFn(body: Schemas['NewVariant']) {
      const { entityType, languageCode: language, code, name, description } = body;
      if (code === '')
        return (
          await saveOutline(
            entityType,
            { name, description },
            { language, etag: undefined, overwrite: false },
          )
        ).entityCode;
      // The route treats an existing code as a new translation of that entity, so check first that the code is free.
      const existing = await fetchItem(code).catch(() => undefined);
      if (existing) throw new ApiError(409, t('taken', { name: existing.entityName }));
      await api.POST('/v1/entity/create', { body, params: { query: authorQuery() } });
      return code;
    },
    meta: { leavesPage: true },
    onSuccess: (code) => navigate(href('/entity', { code })),
  });
  return (
    <Dialog
      title={t('createTitle')}
      action={t('createAction')}
      write={create}
      onClose={onClose}
      onSubmit={(field) =>
        create.mutate({
          entityType: field('type'),
          languageCode: field('language'),
          code: field('code').trim(),
          name: field('name'),
          description: field('description') || null,
        })
      }
    >
      <Group grow>
        <NativeSelect
          name="type"
          label={t('entityType')}
          defaultValue={type}
          data={ENTITY_TYPES.map((value) => ({ value, label: t(value) }))}
          data-autofocus
        />
        <NativeSelect
          name="language"
          label={t('language')}
          defaultValue={source}
          data={inUse.map((value) => ({ value, label: languageName(value) }))}
        />
      </Group>
      <TextInput name="name" label={t('name')} required maxLength={1000} autoComplete="off" />
      <Textarea name="description" label={t('description')} rows={3} maxLength={20_000} />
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
