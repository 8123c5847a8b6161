import { randomUUID } from 'node:crypto';
import { statement } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import type { Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';

const HIGHEST = statement<{ highest: number | null; tenDigitCodes: string[] }>(
  'mosip/masterdata/highest-number',
);

/**
 * Returns a generator of keys that no record has ever had. Generated numbers also avoid `taken`, the keys that the same
 * write supplies.
 */
export async function keyGenerator(
  draft: Draft,
  kind: Kind,
  taken: readonly (Value | undefined)[] = [],
): Promise<() => Value> {
  const { generatedKey } = kind;
  if (typeof generatedKey !== 'object') return randomUUID;
  const [stored] = await draft.stored.run(HIGHEST, { kind: kind.name });
  let last = [stored?.highest, ...taken].reduce<number>(
    (highest, key) => (/^\d{1,9}$/.test(String(key)) ? Math.max(highest, Number(key)) : highest),
    generatedKey.after,
  );
  const used = new Set([...(stored?.tenDigitCodes ?? []), ...taken].map(String));
  return () => {
    do last += 1;
    while (used.has(String(last)));
    return kind.fields[kind.key[0]]?.type === 'integer' ? last : String(last);
  };
}
