import { unique } from '../../../platform/index.js';
import type { Permit } from '../../partners/index.js';
import { attributeOf, languagesIn } from '../demographics/attributes.js';
import { isSameLanguage } from '../languages.js';
import { type FieldValue, isTexts, type Person } from '../people/person.js';
import { workOf } from '../people/workforce.js';
import type { Services } from '../services.js';

const WORK = ['position', 'centre', 'competencies'] as const;

/** All of a person that a policy lets out. Whatever is sent to a partner is made from this. */
export interface Release {
  /** By the schema's names, and only in the policy's languages. */
  attributes: Map<string, FieldValue>;
  /** Those of the policy, or else of the record. The first is the primary one. */
  languages: [string, ...string[]];
  /** Those of position, centre and competencies that the policy names, and the person has. */
  workIn(language: string): Partial<ReturnType<Awaited<ReturnType<typeof workOf>>>>;
}

export async function releaseOf(services: Services, person: Person, permit: Permit): Promise<Release> {
  const { primaryLanguage } = services.masterData;
  const offered =
    permit.languages.length > 0 ? permit.languages : languagesIn(Object.values(person.identity));
  const [primary = primaryLanguage, ...others] = unique([
    ...offered.filter((code) => code === primaryLanguage),
    ...offered,
  ]);
  const isAllowed = ({ language }: { language: string }) =>
    offered.some((code) => isSameLanguage(code, language));
  const attributes = permit.attributes.flatMap((name): [string, FieldValue][] => {
    const value = attributeOf(person, name);
    if (!isTexts(value)) return value === undefined ? [] : [[name, value]];
    return value.some(isAllowed) ? [[name, value.filter(isAllowed)]] : [];
  });
  const named = WORK.filter((name) => permit.attributes.includes(name));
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
