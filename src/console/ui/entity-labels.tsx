import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { languageName, useWords } from './i18n';
import { useHref } from './url-state';

export const TYPES = ['POSITION', 'ROLE', 'ACTIVITY', 'COMPETENCY'] as const;
export const LEVELS = [1, 2, 3, 4, 5];

export type EntityType = (typeof TYPES)[number];
export type Reference = Schemas['Reference'];

/** The console writes types in upper case, and so gets them back. */
export const typeOf = ({ entityType }: { entityType: string }) => entityType as EntityType;

export const typeIn = (text: string | null) => TYPES.find((type) => type === text);

export function TypeBadge({ of }: { of: { entityType: string } }) {
  return (
    <span className="type-badge" data-type={of.entityType}>
      {useWords()(typeOf(of))}
    </span>
  );
}

export function fellBack(language: string, wanted: string): boolean {
  return language.split('-')[0] !== wanted.split('-')[0];
}

export function FallbackMark({ language, wanted }: { language: string; wanted: string }) {
  const t = useWords();
  return (
    fellBack(language, wanted) && (
      <abbr className="fallback" title={t('shownIn', { language: languageName(language) })}>
        {language}
      </abbr>
    )
  );
}

/** In its own script's direction, and marked when it is not in the language asked for. */
export function Name({ of }: { of: Pick<Reference, 'entityName' | 'language'> }) {
  const { current } = useLanguages();
  return (
    <>
      <bdi lang={of.language}>{of.entityName}</bdi>
      <FallbackMark language={of.language} wanted={current} />
    </>
  );
}

export function Code({ children }: { children: string }) {
  return <bdi className="code">{children}</bdi>;
}

export function EntityLink({
  to,
  parameters,
  children,
}: {
  to: Reference;
  parameters?: Record<string, string>;
  children?: ReactNode;
}) {
  const href = useHref();
  return (
    <Link className="entity-link" href={href('/entity', { code: to.entityCode, ...parameters })}>
      {children ?? <Name of={to} />}
    </Link>
  );
}
