// A workbook's codes start again at R1 and A1, and change between drafts. These functions find what each of its
// entries is in the registry, by text before code, and give the new ones codes that are free.
import { ApiError, quoted } from '../../../platform/index.js';
import { keyOf } from '../../model/codes.js';
import type { EntityType } from '../../model/entity-types.js';
import { typeConflict } from '../../model/errors.js';
import type { SlimEntity } from '../../snapshot/slim-entity.js';
import { latinWords } from '../guessing/generated-codes.js';
import type { LayoutContext } from '../layout.js';
import { outlineCodes } from './format.js';
import { hasName, isNamedLike, Matching } from './matching.js';
import type { Line } from './outline-sheet.js';

/** An entry's code in the registry, and the entity that is stored under it. */
export interface Found {
  code: string;
  stored: SlimEntity | undefined;
}

/** A stored position of the same name is an earlier draft only if it has one of the same roles, or none at all. */
export function findPosition(
  name: string,
  givenCode: string | undefined,
  roles: Line[],
  context: LayoutContext,
): Found {
  const { stored: snapshot } = context;
  if (givenCode !== undefined) {
    const stored = snapshot.find(givenCode);
    const conflict = stored && typeConflict(stored, 'POSITION');
    if (conflict) throw new ApiError('TYPE_CONFLICT', conflict);
    return { code: stored?.code ?? givenCode, stored };
  }
  const namesakes = snapshot.ofType('POSITION').filter((position) => hasName(position, name));
  const [best] = namesakes
    .map((stored) => {
      const own = snapshot.childrenOf([stored]);
      return {
        stored,
        shared: own.length > 0 ? new Matching(roles).bySameText(own).bySimilarText(own).pairs.size : 0.5,
      };
    })
    .sort((one, other) => other.shared - one.shared);
  if (best && best.shared > 0) return { code: best.stored.code, stored: best.stored };
  const code = freeCode(initialsOf(name), 1, context, (number) => (number > 1 ? String(number) : ''));
  if (best) {
    context.report.warn(
      `The position ${quoted(best.stored.code)} has the same name but other roles, so this one is added as ${quoted(code)}. ` +
        `To replace that one instead, give positionCode=${best.stored.code}.`,
    );
  }
  return { code, stored: undefined };
}

/** `ANM` for Auxiliary Nurse Midwife. */
function initialsOf(name: string): string {
  const acronym = /\(([A-Z]{2,8})\)/.exec(name)?.[1];
  const words = name
    .split(/[\s/-]+/)
    .filter((word) => latinWords(word).length > 0 && !/^(of|and|the|for|at|in)$/.test(word));
  const parts = words.map((word) =>
    latinWords(word)
      .join('')
      .slice(0, words.length === 1 || /^[A-Z\d]{2,5}$/.test(word) ? 10 : 1),
  );
  return acronym ?? (parts.join('').slice(0, 12) || 'POSITION');
}

function freeCode(
  stem: string,
  from: number,
  { stored, codes }: LayoutContext,
  suffixOf: (number: number) => string = String,
): string {
  for (let number = from; ; number += 1) {
    const code = stem + suffixOf(number);
    if (!stored.find(code) && codes.reserve(code)) return code;
  }
}

/** The entities of a type that earlier drafts made, including those that a later one dropped. */
function madeFor({ code }: Found, type: EntityType, { stored }: LayoutContext): SlimEntity[] {
  return stored.ofType(type).filter((entity) => keyOf(entity.code).startsWith(keyOf(`${code}-`)));
}

const prefixOf = ({ code }: Found) => `${code.slice(0, 70)}-`;

/** Gives each line of an outline its stored entity, if it has one, and its code in the registry. */
export function findLines(lines: Line[], position: Found, context: LayoutContext): Map<Line, Found> {
  const { stored: snapshot } = context;
  const childrenOf = (entity: SlimEntity | undefined) => snapshot.childrenOf(entity ? [entity] : []);
  const storedRoles = childrenOf(position.stored);
  const byOutlineCode = new Map(
    Array.from(outlineCodes(storedRoles, childrenOf), ([entity, code]) => [code, entity]),
  );
  const byCode = ({ code = '' }: Line, among: SlimEntity[]) =>
    [byOutlineCode.get(code), snapshot.find(prefixOf(position) + code)].filter(
      (entity) => entity && among.includes(entity),
    );
  const earlier = (type: EntityType) => (position.stored ? madeFor(position, type, context) : []);

  const roles = new Matching(lines.filter(({ role }) => !role))
    .bySameText([...storedRoles, ...earlier('ROLE')])
    .bySimilarText(storedRoles)
    .by((line) => byCode(line, storedRoles)).pairs;
  const siblingsOf = ({ role }: Line) => childrenOf(role && roles.get(role));
  const sameSiblings = (line: Line) => siblingsOf(line).filter((entity) => hasName(entity, line.text));
  const storedActivities = snapshot.childrenOf(storedRoles);
  const activities = new Matching(lines.filter(({ role }) => role))
    .by(sameSiblings)
    .sharing((line) => sameSiblings(line)[0])
    .bySameText([...storedActivities, ...earlier('ACTIVITY')])
    .bySimilarText(storedActivities)
    .by((line) => byCode(line, siblingsOf(line))).pairs;

  // A line that is repeated with its code, as under two roles, is one entity.
  const repeated = new Map<string, Found>();
  const identityOf = (line: Line) => `${line.code ?? line.place.row} ${line.text}`;
  for (const [line, stored] of [...roles, ...activities])
    repeated.set(identityOf(line), { code: stored.code, stored });
  return new Map(
    lines.map((line) => {
      const stored = roles.get(line) ?? activities.get(line);
      const found = stored
        ? { code: stored.code, stored }
        : (repeated.get(identityOf(line)) ?? { code: newCode(line), stored });
      repeated.set(identityOf(line), found);
      return [line, found];
    }),
  );

  function newCode({ code, role }: Line): string {
    const wanted = prefixOf(position) + (code ?? '');
    if (code && !snapshot.find(wanted) && context.codes.reserve(wanted)) return wanted;
    // Numbers beyond the outline's own are not wanted by any of its later lines.
    const count = lines.filter((other) => Boolean(other.role) === Boolean(role)).length;
    return freeCode(prefixOf(position) + (role ? 'A' : 'R'), count + 1, context);
  }
}

export interface Competency {
  code: string;
  text: string;
}

export interface FoundCompetency extends Found {
  /** Whether other positions need it and this one does not yet, so that changing it is not this workbook's to assume. */
  isBorrowed: boolean;
}

/**
 * Competencies keep their own codes, so that positions can share them. But two workbooks may each have a C1 of their
 * own, and the second then gets its position's prefix.
 */
export function findCompetencies(
  competencies: Competency[],
  position: Found,
  context: LayoutContext,
): Map<Competency, FoundCompetency> {
  const { stored: snapshot, entities } = context;
  const needed = position.stored ? (snapshot.layersFrom(position.stored)[3] ?? []) : [];
  const withSameCode = ({ code }: Competency) =>
    [snapshot.find(code)].filter((entity) => entity?.type === 'COMPETENCY');
  const inUse = new Set(snapshot.childrenOf(snapshot.ofType('ACTIVITY')));
  const isBorrowed = (entity: SlimEntity) =>
    !needed.includes(entity) && (inUse.has(entity) || !position.stored);
  const unused = competencies
    .flatMap(withSameCode)
    .filter((entity) => entity !== undefined)
    .filter((entity) => !isBorrowed(entity));
  const own = [...needed, ...(position.stored ? madeFor(position, 'COMPETENCY', context) : []), ...unused];
  const { pairs } = new Matching(competencies)
    .by((entry) => withSameCode(entry).filter((entity) => entity && hasName(entity, entry.text)))
    .bySameText(own)
    .by((entry) => withSameCode(entry).filter((entity) => entity && isNamedLike(entity, entry.text)))
    .bySimilarText(own)
    .by((entry) =>
      [snapshot.find(prefixOf(position) + entry.code), ...withSameCode(entry)].filter(
        (entity) => entity && own.includes(entity),
      ),
    );
  return new Map(
    competencies.map((entry): [Competency, FoundCompetency] => {
      const stored = pairs.get(entry);
      if (stored) return [entry, { code: stored.code, stored, isBorrowed: isBorrowed(stored) }];
      const holder = snapshot.find(entry.code);
      const inUpload = entities.firstOf(entry.code);
      const isFree = !holder && (!inUpload || inUpload.patch.name === entry.text);
      const code = isFree
        ? entry.code
        : freeCode(prefixOf(position) + entry.code.slice(0, 25), 1, context, (number) =>
            number > 1 ? `-${number}` : '',
          );
      return [entry, { code, stored, isBorrowed: false }];
    }),
  );
}
