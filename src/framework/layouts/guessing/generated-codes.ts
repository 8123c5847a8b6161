import { createHash } from 'node:crypto';
import type { EntityType } from '../../model/entity-types.js';
import { fold } from '../../search/folding.js';
import { romanisations } from '../../search/romanise.js';
import { nameKey } from './words.js';

const MAX_WHOLE_NAME = 22;
const MAX_ABBREVIATION = 16;
const HASH_LENGTH = 5;

/**
 * Makes codes from names, such as `P-WARD-CLERK` or `A-RECORD-EACH-7K2QZ`. A code depends only on the entity's type,
 * name and scope, so a later import of the same entity gets the same code. Stored data relies on that: do not change
 * how codes are made.
 */
export class GeneratedCodes {
  readonly #byIdentity = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** @param scope whatever else tells the entity apart from others of its name, such as its parent */
  of(type: EntityType, name: string, scope: readonly string[] = []): string {
    const key = nameKey(name);
    const identity = JSON.stringify([type, key, ...scope.map(nameKey)]);
    let code = this.#byIdentity.get(identity);
    if (code !== undefined) return code;
    const start = type.charAt(0);
    if (scope.length === 0 && key.length <= MAX_WHOLE_NAME && /^[a-z\d]+( [a-z\d]+)*$/.test(key))
      code = [start, ...latinWords(key)].join('-');
    const hash = BigInt(`0x${createHash('sha256').update(identity).digest('hex')}`)
      .toString(36)
      .toUpperCase();
    const words = abbreviate(latinWords(key));
    // Without any words, the hash alone has to tell all the entities apart.
    for (
      let length = words.length > 0 ? HASH_LENGTH : 8;
      code === undefined || this.#taken.has(code);
      length += 1
    )
      code = [start, ...words, hash.slice(-length)].join('-');
    this.#taken.add(code);
    this.#byIdentity.set(identity, code);
    return code;
  }

  /** Claims a code that was made in another way. Returns false if this upload has made it already. */
  reserve(code: string): boolean {
    return !this.#taken.has(code) && Boolean(this.#taken.add(code));
  }
}

/** The words of a name that can be written in the letters A to Z, in capitals. */
export function latinWords(name: string): string[] {
  const start = name.slice(0, 100);
  return (fold(romanisations(start)[0] ?? start).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])
    .filter((word) => /^[a-z\d]+$/.test(word))
    .map((word) => word.toUpperCase());
}

function abbreviate([first, ...others]: string[]): string[] {
  if (first === undefined) return [];
  const words = [first.slice(0, MAX_ABBREVIATION)];
  for (const word of others) {
    if ([...words, word].join('-').length > MAX_ABBREVIATION) break;
    words.push(word);
  }
  return words;
}
