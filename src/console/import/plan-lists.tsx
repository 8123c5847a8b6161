import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../api/client';
import { ChangeList } from '../changes/change-list';
import { AdviceNotes } from '../ui/advice';
import { Code, TypeBadge } from '../ui/entity-labels';
import { languageName, useTranslation } from '../ui/i18n';
import { Pager } from '../ui/pager';
import { messages } from './messages';

const PAGE_SIZE = 10;

/** Lists what an import would do, starting with what it would remove or overwrite. */
export function PlanLists({
  plan: { variants, mappings, truncated },
  isOpen,
}: {
  plan: NonNullable<Schemas['Plan']>;
  isOpen: boolean;
}) {
  const t = useTranslation(messages);
  // An entry is listed once, with all its languages.
  const entriesOf = (planned: Schemas['PlannedVariant'][]) => {
    const byCode = new Map<string, Schemas['PlannedVariant'][]>();
    for (const variant of planned) byCode.set(variant.code, [...(byCode.get(variant.code) ?? []), variant]);
    return [...byCode.values()];
  };
  const entry = (ofEntry: Schemas['PlannedVariant'][]) =>
    ofEntry.map(({ name, code, languageCode, changes, entityType, looksLike, advice }) => (
      <div key={languageCode}>
        <TypeBadge of={{ entityType }} /> <bdi lang={languageCode}>{name}</bdi>{' '}
        <Code>{`${code} · ${languageName(languageCode)}`}</Code>
        <Changes changes={changes} />
        <AdviceNotes advice={advice} />
        {looksLike && (
          <Text size="xs" c="var(--warn)">
            {t('looksLike')} <bdi>{looksLike.entityName}</bdi> <Code>{looksLike.entityCode}</Code>
          </Text>
        )}
      </div>
    ));
  const added = variants.created.filter(({ isNewEntity }) => isNewEntity);
  const lookAlikes = added.filter(({ looksLike }) => looksLike);
  const advised = [...variants.created, ...variants.updated].filter(({ advice }) => advice.length > 0);
  const changed = [...variants.updated, ...variants.created.filter(({ isNewEntity }) => !isNewEntity)];
  const mapping = ({
    parentEntityCode,
    parentEntityName,
    childEntityName,
    childEntityCode,
    competencies,
    changes,
  }: Schemas['PlannedMapping']) => (
    <>
      <bdi>{parentEntityName}</bdi> <Code>{parentEntityCode}</Code> › <bdi>{childEntityName}</bdi>{' '}
      <Code>{childEntityCode}</Code>{' '}
      {competencies.length > 0 && <Code>{t('levelN', { number: competencies.join(', ') })}</Code>}
      <Changes changes={changes} />
    </>
  );
  return (
    <>
      <PagedList label={t('linksRemoved')} tone="deleted" items={mappings.removed} isOpen={isOpen}>
        {mapping}
      </PagedList>
      <PagedList label={t('entriesUpdated')} tone="updated" items={entriesOf(changed)} isOpen={isOpen}>
        {entry}
      </PagedList>
      <PagedList label={t('mayExist')} tone="updated" items={entriesOf(lookAlikes)} isOpen>
        {entry}
      </PagedList>
      <PagedList label={t('entriesCreated')} tone="created" items={entriesOf(added)} isOpen={isOpen}>
        {entry}
      </PagedList>
      <PagedList label={t('advised')} tone="updated" items={entriesOf(advised)}>
        {entry}
      </PagedList>
      <PagedList label={t('linksUpdated')} tone="updated" items={mappings.updated}>
        {mapping}
      </PagedList>
      <PagedList label={t('linksCreated')} tone="created" items={mappings.created}>
        {mapping}
      </PagedList>
      {truncated && (
        <Text size="xs" c="dimmed">
          {t('truncated')}
        </Text>
      )}
    </>
  );
}

function Changes({ changes }: { changes: Schemas['FieldChanges'] }) {
  return (
    changes.length > 0 && (
      <ChangeList
        changes={changes.map((change) => ({ ...change, language: null, child: null, childName: null }))}
      />
    )
  );
}

export function PagedList<Item>({
  label,
  tone,
  items,
  isOpen,
  children,
}: {
  label: string;
  tone: string;
  items: Item[];
  isOpen?: boolean;
  children: (item: Item) => ReactNode;
}) {
  const [page, setPage] = useState(1);
  return (
    items.length > 0 && (
      <details className="plan-list" open={isOpen}>
        <summary>
          {label}{' '}
          <span className="tag" data-tone={tone}>
            {items.length.toLocaleString()}
          </span>
        </summary>
        <ul className="rows">
          {items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((item, index) => (
            <li key={`${page} ${index}`}>
              <div className="grow">{children(item)}</div>
            </li>
          ))}
        </ul>
        <Pager page={page} size={PAGE_SIZE} total={items.length} onChange={setPage} />
      </details>
    )
  );
}
