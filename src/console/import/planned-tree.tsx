import type { Schemas } from '../api/client';
import { Code, TypeBadge } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

/** The start of the trees that the import would leave. */
export function PlannedTree({ nodes }: { nodes: Schemas['PlannedNode'][] }) {
  const t = useTranslation(messages);
  return (
    nodes.length > 0 && (
      <details className="plan-list" open>
        <summary>{t('resultingTree')}</summary>
        <ul className="planned-tree" aria-label={t('resultingTree')} tabIndex={0}>
          {nodes.map(({ depth, entityType, code, name, languageCode, competencies }, index) => (
            <li key={index} aria-level={depth + 1} style={{ paddingInlineStart: 22 * depth }}>
              <TypeBadge of={{ entityType }} />
              <span>
                <bdi lang={languageCode}>{name}</bdi> <Code>{code}</Code>{' '}
                {competencies.length > 0 && (
                  <span className="tag">{t('levelN', { number: competencies.join(', ') })}</span>
                )}
              </span>
            </li>
          ))}
        </ul>
      </details>
    )
  );
}
