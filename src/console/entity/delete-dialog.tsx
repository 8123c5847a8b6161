import { Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { navigate } from 'wouter/use-browser-location';
import { api, authorQuery } from '../api/client';
import { type Item, useUsage } from '../api/queries';
import { Dialog } from '../ui/dialog';
import { Code, Name } from '../ui/entity-labels';
import { type Reference, typeOf } from '../ui/entity-types';
import { languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Loaded } from '../ui/states';
import { useHref } from '../ui/url-state';
import { messages } from './messages';

const MAX_SHOWN = 5;

/**
 * Deletes the variant in `language`, or the whole entity if no language is given. The button stays disabled until the
 * affected entities have loaded.
 */
export function DeleteDialog({
  item,
  language,
  onClose,
}: {
  item: Item;
  language?: string;
  onClose: () => void;
}) {
  const t = useTranslation(messages);
  const href = useHref();
  const { entityCode, entityType, entityName: name, parents, children } = item;
  const usage = useUsage(entityCode, MAX_SHOWN);
  const remove = useMutation({
    mutationFn: () =>
      api.DELETE('/v1/entity/delete', {
        body: [{ entityCode, entityType, language, purgeAllLanguage: !language }],
        params: { query: authorQuery() },
      }),
    meta: { leavesPage: !language },
    onSuccess() {
      notify(t('deletedNotice'));
      if (language) onClose();
      else navigate(href('/catalogue', { type: entityType }));
    },
  });
  const title = language
    ? t('deleteLanguage', { language: languageName(language) })
    : t('deleteTitle', { name });
  return (
    <Dialog
      title={title}
      action={t('delete')}
      isDangerous
      isReady={usage.isSuccess}
      write={remove}
      onClose={onClose}
      onSubmit={() => remove.mutate()}
    >
      {language ? (
        <Text size="sm">{t('deleteLanguageHint')}</Text>
      ) : (
        <Loaded query={usage} rows={3}>
          {({ positions, total }) => (
            <Stack gap="sm">
              <Text size="sm">
                {t(parents.length + children.length > 0 ? 'deleteHint' : 'deleteUnlinkedHint')}
              </Text>
              {[parents, children].map(
                ([first, ...rest]) =>
                  first && (
                    <Affected
                      key={first.entityType}
                      heading={t('unlinked', { types: t(`${typeOf(first)}s`), count: rest.length + 1 })}
                      entities={[first, ...rest]}
                    />
                  ),
              )}
              {entityType !== 'ROLE' && (
                <Affected
                  heading={t('reaches', { count: total.positions })}
                  entities={positions}
                  total={total.positions}
                />
              )}
            </Stack>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}

export function Affected({
  heading,
  entities,
  total = entities.length,
}: {
  heading: string;
  entities: Reference[];
  total?: number;
}) {
  const t = useTranslation();
  return (
    total > 0 && (
      <div className="affected">
        <Text size="sm" fw={600}>
          {heading}
        </Text>
        <ul>
          {entities.slice(0, MAX_SHOWN).map((entity) => (
            <li key={entity.entityCode}>
              <Name of={entity} /> <Code>{entity.entityCode}</Code>
            </li>
          ))}
          {total > MAX_SHOWN && <li>{t('andMore', { count: total - MAX_SHOWN })}</li>}
        </ul>
      </div>
    )
  );
}
