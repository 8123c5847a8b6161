import type { Schemas } from '../api/client';
import { useTranslation } from '../ui/i18n';

export function ChangeCounts({ counts }: { counts: Schemas['ChangeCounts'] }) {
  const t = useTranslation();
  return (['created', 'updated', 'deleted'] as const).map(
    (kind) =>
      counts[kind] > 0 && (
        <span key={kind} className="tag" data-tone={kind}>
          {t(kind)}: {counts[kind].toLocaleString()}
        </span>
      ),
  );
}
