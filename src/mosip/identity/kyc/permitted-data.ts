import { unique } from '../../../platform/index.js';
import type { PartnerPolicy } from '../../partners/index.js';
import { isSameLanguage } from '../../protocol/index.js';
import { attributeOf, languagesIn } from '../demographics/attributes.js';
import { type FieldValue, isLocalised, type Person } from '../people/person.js';
import { workOf } from '../people/workforce.js';
import type { Services } from '../services.js';

const WORK = ['position', 'centre', 'competencies'] as const;

/**
 * The part of a person's record that a partner's policy permits. The attributes sent to a partner are built from this.
 */
export interface PermittedData {
  /** Keyed by the identity schema's field names, and limited to the policy's languages. */
  attributes: Map<string, FieldValue>;
  /** The policy's languages, or the record's if the policy names none. The first is the primary language. */
  languages: [string, ...string[]];
  /** Returns position, centre and competencies, each only if the policy names it and the person has it. */
  workIn(language: string): Partial<ReturnType<Awaited<ReturnType<typeof workOf>>>>;
}

export async function permittedDataOf(
  services: Services,
  person: Person,
  policy: PartnerPolicy,
): Promise<PermittedData> {
  const { primaryLanguage } = services.masterData;
  const allowedLanguages =
    policy.languages.length > 0 ? policy.languages : languagesIn(Object.values(person.identity));
  const [primary = primaryLanguage, ...others] = unique([
    ...allowedLanguages.filter((code) => code === primaryLanguage),
    ...allowedLanguages,
  ]);
  const isAllowed = ({ language }: { language: string }) =>
    allowedLanguages.some((code) => isSameLanguage(code, language));
  const attributes = policy.attributes.flatMap((name): [string, FieldValue][] => {
    const value = attributeOf(person, name);
    if (!isLocalised(value)) return value === undefined ? [] : [[name, value]];
    return value.some(isAllowed) ? [[name, value.filter(isAllowed)]] : [];
  });
  const named = WORK.filter((name) => policy.attributes.includes(name));
  const work = named.length > 0 ? await workOf(services, person) : undefined;
  return {
    attributes: new Map(attributes),
    languages: [primary, ...others],
    workIn(language) {
      const all = work?.(language);
      return Object.fromEntries(
        named
          .map((name) => [name, all?.[name]] as const)
          .filter(([, value]) => [value ?? []].flat().length > 0),
      );
    },
  };
}
