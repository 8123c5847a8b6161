import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useLanguages } from '../api/queries';
import { type Reference, typeOf } from './entity-types';
import { languageName, useTranslation } from './i18n';
import { useHref } from './url-state';

export function TypeBadge({ of }: { of: { entityType: string } }) {
  return (
    <span className="type-badge" data-type={of.entityType}>
      {useTranslation()(typeOf(of))}
    </span>
  );
}

export function isFallback(language: string, wanted: string): boolean {
  return language.split('-')[0] !== wanted.split('-')[0];
}

export function FallbackMark({ language, wanted }: { language: string; wanted: string }) {
  const t = useTranslation();
  return (
    isFallback(language, wanted) && (
      <abbr className="fallback" title={t('shownIn', { language: languageName(language) })}>
        {language}
      </abbr>
    )
  );
}

export function RetiredMark({ of }: { of: Pick<Reference, 'retired'> }) {
  const t = useTranslation();
  return of.retired && <span className="tag retired">{t('retired')}</span>;
}

/** Shows an entity's name in its own text direction, marked if it is retired or not in the requested language. */
export function Name({ of }: { of: Pick<Reference, 'entityName' | 'language' | 'retired'> }) {
  const { current } = useLanguages();
  return (
    <>
      <bdi lang={of.language}>{of.entityName}</bdi>
      <FallbackMark language={of.language} wanted={current} />
      <RetiredMark of={of} />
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
