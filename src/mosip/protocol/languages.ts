import { baseLanguage, parseLanguage } from '../../platform/index.js';

/**
 * Compares base languages, since MOSIP writes `hin` where OpenID writes `hi` or `hi-IN`, and uses both `fra` and `fre`.
 */
export function isSameLanguage(one: string, other: string): boolean {
  const base = (code: string) => baseLanguage(parseLanguage(code) ?? code);
  return base(one) === base(other);
}
