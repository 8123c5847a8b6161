import { useTranslation } from '../ui/i18n';
import type { Field, Kind } from './api';
import { FIELD_NAMES, KIND_NAMES, SYNONYMS } from './names';

export function useLabels() {
  const kindName = useTranslation(KIND_NAMES);
  const fieldName = useTranslation(FIELD_NAMES);
  const ofKind = (name: string) => (name in KIND_NAMES ? kindName(name as keyof typeof KIND_NAMES) : name);
  return {
    ofKind: ({ name }: Kind) => ofKind(name),
    ofField({ name, refersTo }: Pick<Field, 'name' | 'refersTo'>): string {
      const known = SYNONYMS[name] ?? name;
      return known in FIELD_NAMES ? fieldName(known as keyof typeof FIELD_NAMES) : ofKind(refersTo ?? name);
    },
  };
}
