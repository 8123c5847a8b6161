import { useQuery } from '@tanstack/react-query';
import { type Kind, nameOf, rowsWithKey } from './api';

/** The name of the record that a reference points to, in a language if it has that. Until it is known, this is the key. */
export function useRecordName(kind: Kind, key: string, language: string): string {
  const { data = [] } = useQuery({
    queryKey: ['masterdata', kind.name, 'name', key],
    queryFn: () => rowsWithKey(kind, { [kind.key[0]]: key }),
    enabled: key !== '',
    placeholderData: undefined,
  });
  const row = data.find(({ langCode }) => langCode === language) ?? data[0];
  return row ? nameOf(kind, row) : key;
}

export function RecordName({ kind, of, language }: { kind: Kind; of: string; language: string }) {
  return <bdi>{useRecordName(kind, of, language)}</bdi>;
}
