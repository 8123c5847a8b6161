import { ApiError, bestVariant, pluralise, quoted, unique } from '../../platform/index.js';
import type { Entity, Variant } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';
import { hasRetiredStatus } from '../model/retirement.js';

/** An activity counts once under each of its roles. */
const MAX_LINES = 50_000;

export interface Text {
  text: string;
  language: string;
}

export interface Entry {
  name: Text;
  description: Text | undefined;
  isRetired: boolean;
}

export interface Requirement extends Entry {
  type: Text | undefined;
  /** The highest level that an activity asks for, or 0 if none names one. */
  level: number;
  /** The highest level that the competency has. */
  topLevel: number;
  levelName: Text | undefined;
  levelDescription: Text | undefined;
}

export interface Profile extends Entry {
  code: string;
  otherNames: Text | undefined;
  area: Text | undefined;
  /** The languages that the position itself is written in. */
  languages: string[];
  roles: (Entry & { activities: Entry[] })[];
  activityCount: number;
  /** The highest levels first, and then as the activities mention them. */
  requirements: Requirement[];
}

/** What a job description says. The first entity is the position, and the others are those under it. */
export function profileOf(entities: Entity[], languages: Languages): Profile {
  const [position] = entities;
  if (position?.type !== 'POSITION') {
    const kind = position?.type.toLowerCase() ?? '';
    const problem = `${quoted(position?.code ?? '')} is the code of ${kind.startsWith('a') ? 'an' : 'a'} ${kind}`;
    throw new ApiError('NOT_FOUND', `${problem}. Only a position has a job description.`);
  }
  const byUid = new Map(entities.map((entity) => [entity.uid, entity]));
  const mappingsOf = (parent: Entity) =>
    parent.children.flatMap(({ uid, levels }) => {
      const child = byUid.get(uid);
      return child?.type === ENTITY_TYPES[parent.type].child ? { child, levels } : [];
    });
  const childrenOf = (parent: Entity) => mappingsOf(parent).map(({ child }) => child);
  const roles = childrenOf(position);
  assertPrintable(roles);
  const activities = unique(roles.flatMap(childrenOf));
  const highest = new Map<Entity, number>();
  for (const { child, levels } of activities.flatMap(mappingsOf))
    highest.set(child, Math.max(highest.get(child) ?? 0, ...levels));

  return {
    ...entryOf(position, languages),
    code: position.code,
    otherNames: otherNamesOf(position, languages),
    area: bestText(position, languages, ({ area }) => area),
    languages: position.variants.map(({ language }) => language),
    roles: roles.map((role) => ({
      ...entryOf(role, languages),
      activities: childrenOf(role).map((activity) => entryOf(activity, languages)),
    })),
    activityCount: activities.length,
    requirements: Array.from(highest, ([competency, level]) =>
      requirementOf(competency, level, languages),
    ).sort((a, b) => b.level - a.level),
  };
}

function assertPrintable(roles: Entity[]): void {
  if (roles.reduce((sum, { children }) => sum + children.length + 1, 0) <= MAX_LINES) return;
  const limit = pluralise(MAX_LINES, 'line');
  throw new ApiError(
    'LIMIT_EXCEEDED',
    `This job description is past the limit of ${limit}. Export it instead.`,
  );
}

/** Each text falls back by itself, so that a translated name does not hide an untranslated description. */
function bestText(
  { variants }: Entity,
  { language, defaultLanguage }: Languages,
  textOf: (variant: Variant) => string | null | undefined,
): Text | undefined {
  const texts = variants.flatMap((variant) => {
    const text = textOf(variant);
    return text ? { text, language: variant.language } : [];
  });
  return bestVariant(texts, language, defaultLanguage);
}

function otherNamesOf({ variants }: Entity, { language, defaultLanguage }: Languages): Text | undefined {
  const variant = bestVariant(variants, language, defaultLanguage);
  return variant?.otherNames && { text: variant.otherNames.join(' · '), language: variant.language };
}

function entryOf(entity: Entity, languages: Languages): Entry {
  return {
    name: bestText(entity, languages, ({ name }) => name) ?? { text: entity.code, language: 'und' },
    // Many sheets repeat the name as the description.
    description: bestText(entity, languages, ({ name, description }) =>
      description === name ? null : description,
    ),
    isRetired: hasRetiredStatus(bestVariant(entity.variants, languages.language, languages.defaultLanguage)),
  };
}

function requirementOf(competency: Entity, level: number, languages: Languages): Requirement {
  const levelIn = ({ levels }: Variant) => levels.find(({ number }) => number === level);
  return {
    ...entryOf(competency, languages),
    type: bestText(competency, languages, ({ type }) => type),
    level,
    topLevel: Math.max(
      level,
      ...competency.variants.flatMap(({ levels }) => levels.map(({ number }) => number)),
    ),
    levelName: bestText(competency, languages, (variant) => levelIn(variant)?.name),
    levelDescription: bestText(competency, languages, (variant) => levelIn(variant)?.description),
  };
}
