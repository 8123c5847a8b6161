import { Button, Text } from '@mantine/core';
import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../api/client';
import { Code, EntityLink, TypeBadge } from '../ui/entity-labels';
import type { Reference } from '../ui/entity-types';
import { formatDateTime, languageName, useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { messages } from './messages';

export const CHECKS = [
  'untranslated',
  'stale',
  'orphans',
  'childless',
  'undefinedLevels',
  'nearDuplicates',
] as const;

/**
 * Lists findings, each with a link to the page where it can be fixed. `quality` holds findings only for the check
 * that was requested.
 */
export function Findings({ quality, hint }: { quality: Schemas['Quality']; hint: string }) {
  const t = useTranslation(messages);
  const href = useHref();
  const translate = ({ entityCode: code }: Reference, edit: string) => (
    <Button
      key={edit}
      component={Link}
      href={href('/entity', { code, edit })}
      variant="default"
      size="compact-sm"
      fw={500}
      leftSection={<Pencil size={12} />}
    >
      {languageName(edit)}
    </Button>
  );
  return (
    <ul className="rows">
      <li>
        <Text size="sm" c="dimmed">
          {hint}
        </Text>
      </li>
      {quality.untranslated?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ edit: entity.missing[0] ?? '' }}>
          {entity.missing.map((language) => translate(entity, language))}
        </Finding>
      ))}
      {quality.stale?.entity.map((entity) => (
        <Finding
          key={`${entity.entityCode} ${entity.translation}`}
          entity={entity}
          parameters={{ edit: entity.translation }}
        >
          <span className="code">{t('sourceChanged', { date: formatDateTime(entity.sourceUpdatedAt) })}</span>
          {translate(entity, entity.translation)}
        </Finding>
      ))}
      {(quality.orphans ?? quality.childless)?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ tab: 'links' }} />
      ))}
      {quality.undefinedLevels?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity}>
          <span className="tag" data-tone="updated">
            {t('levelN', { number: entity.levels.join(', ') })}
          </span>
        </Finding>
      ))}
      {quality.nearDuplicates?.entity.map((group, index) => (
        <li key={index}>
          <TypeBadge of={group} />
          <div className="grow">
            {group.entities.slice(0, 8).map((entity) => (
              <div key={entity.entityCode}>
                <EntityLink to={entity}>
                  <bdi lang={entity.language}>{entity.entityName}</bdi>
                </EntityLink>{' '}
                <Code>{entity.entityCode}</Code>
              </div>
            ))}
            {group.entities.length > 8 && t('andMore', { count: group.entities.length - 8 })}
          </div>
        </li>
      ))}
    </ul>
  );
}

function Finding({
  entity,
  parameters,
  children,
}: {
  entity: Reference;
  parameters?: Record<string, string>;
  children?: ReactNode;
}) {
  return (
    <li>
      <TypeBadge of={entity} />
      <span className="grow">
        <EntityLink to={entity} parameters={parameters} /> <Code>{entity.entityCode}</Code>
      </span>
      {children}
    </li>
  );
}
