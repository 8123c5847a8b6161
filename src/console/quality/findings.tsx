import { Button, Group, Stack } from '@mantine/core';
import { Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { RequireRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import type { Schemas } from '../api/client';
import { PairDialog } from '../entity/pair-dialog';
import { Code, EntityLink, TypeBadge } from '../ui/entity-labels';
import type { Reference } from '../ui/entity-types';
import { formatDateTime, languageName, useTranslation } from '../ui/i18n';
import { useHref } from '../ui/url-state';
import { messages } from './messages';
import { ReplaceDialog, type Term } from './replace-dialog';

export const CHECK_GROUPS = {
  translations: ['untranslated', 'partlyTranslated', 'stale'],
  structure: ['nearDuplicates', 'orphans', 'childless', 'undefinedLevels', 'retiredInUse'],
  wording: ['vagueLevels', 'incompleteLevels', 'syllabusActivities', 'outdatedTerms'],
} as const;

export const CHECKS = Object.values(CHECK_GROUPS).flat();

const MAX_MEMBERS_SHOWN = 8;

/**
 * Lists findings, each with a link to the page where it can be fixed. `quality` holds findings only for the check
 * that was requested.
 */
export function Findings({ quality }: { quality: Schemas['Quality'] }) {
  const t = useTranslation(messages);
  const href = useHref();
  const [pair, setPair] = useState<[string, string]>();
  const [term, setTerm] = useState<Term>();
  const levels = (key: 'levelN' | 'lacksLevels' | 'sameName', numbers: number[]) =>
    numbers.length > 0 && (
      <span className="tag" data-tone="updated">
        {t(key, { number: numbers.join(', ') })}
      </span>
    );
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
      {quality.partlyTranslated?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ edit: entity.incomplete[0] ?? '' }}>
          {entity.incomplete.map((language) => translate(entity, language))}
        </Finding>
      ))}
      {quality.undefinedLevels?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity}>
          {levels('levelN', entity.levels)}
        </Finding>
      ))}
      {quality.retiredInUse?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ tab: 'links' }}>
          {entity.replacedBy !== null && (
            <span className="code">
              {t('replacedBy')}: {entity.replacedBy}
            </span>
          )}
          <span className="tag" data-tone="updated">
            {t('usedUnder', { count: entity.parents.length })}
          </span>
        </Finding>
      ))}
      {quality.vagueLevels?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ edit: entity.foundIn }}>
          {levels('levelN', entity.levels)}
        </Finding>
      ))}
      {quality.incompleteLevels?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity}>
          {levels('lacksLevels', entity.missing)}
          {levels('sameName', entity.repeated)}
        </Finding>
      ))}
      {quality.syllabusActivities?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity} parameters={{ edit: entity.foundIn }} />
      ))}
      {quality.outdatedTerms?.entity.map((entity) => (
        <Finding key={entity.entityCode} entity={entity}>
          {entity.terms.map((each) => (
            <Group key={`${each.language} ${each.old}`} gap="xs">
              <span className="tag" data-tone="updated" lang={each.language}>
                {each.old} → {each.new}
              </span>
              <RequireRole roles={EDITORS}>
                <Button variant="default" size="compact-sm" fw={500} onClick={() => setTerm(each)}>
                  {t('replaceEverywhere')}
                </Button>
              </RequireRole>
            </Group>
          ))}
        </Finding>
      ))}
      {quality.nearDuplicates?.entity.map(({ entityType, entities }, index) => (
        <li key={index}>
          <TypeBadge of={{ entityType }} />
          <Stack className="grow" gap={4}>
            {entities.slice(0, MAX_MEMBERS_SHOWN).map((entity, at) => (
              <Group key={entity.entityCode} justify="space-between" wrap="nowrap" gap="xs">
                <span>
                  <EntityLink to={entity}>
                    <bdi lang={entity.language}>{entity.entityName}</bdi>
                  </EntityLink>{' '}
                  <Code>{entity.entityCode}</Code>
                </span>
                {at > 0 && (
                  <Button
                    variant="default"
                    size="compact-sm"
                    fw={500}
                    flex="none"
                    onClick={() => setPair([entities[0]?.entityCode ?? '', entity.entityCode])}
                  >
                    {t('compare')}
                  </Button>
                )}
              </Group>
            ))}
            {entities.length > MAX_MEMBERS_SHOWN &&
              t('andMore', { count: entities.length - MAX_MEMBERS_SHOWN })}
          </Stack>
        </li>
      ))}
      {pair && <PairDialog codes={pair} onClose={() => setPair(undefined)} />}
      {term && <ReplaceDialog term={term} onClose={() => setTerm(undefined)} />}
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
