import { type Entity, LEVEL_NUMBERS } from '../model/entity.js';

/** Moodle cuts ids and short names here, after which a child would no longer find its parent. */
const LONGEST = 100;

/** What PHP would take for a number, and so for equal to another id such as `01` or `1.0`. */
const NUMERIC = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A backslash is escaped too, since PHP's CSV reader takes one before a quote for an escape. */
export function html(text: string): string {
  return text.replace(/[&<>"\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Moodle strips from a name what looks like a tag, and shows entities as their characters. */
export function shortName(text: string): string {
  // A first character that starts a formula would be given an apostrophe, which Moodle would keep.
  const pieces = Array.from(text.replace(/\s+/g, ' '), (character, index) =>
    /[<>\\]/.test(character) || (index === 0 && /['=+\-@]/.test(character))
      ? `&#${character.charCodeAt(0)};`
      : character,
  );
  const fits = (room: number) => Array.from(pieces.join('')).length <= room;
  if (fits(LONGEST)) return pieces.join('');
  pieces.length = Math.min(pieces.length, LONGEST);
  while (!fits(LONGEST - 1)) pieces.pop();
  return `${pieces.join('')}…`;
}

/** Each entity's code, changed only as far as Moodle needs it to keep every row apart. */
export class MoodleIds {
  readonly #ids = new Map<Entity, string>();

  constructor(entities: readonly Entity[]) {
    const taken = new Set<string>();
    const family = (id: string) =>
      [id, ...LEVEL_NUMBERS.map((level) => withLevel(id, level))].map(foldedAsMoodleMay);
    // A code that needs no change has first claim to itself.
    const isPlain = ({ code }: Entity) => plainId(code) === code;
    for (const entity of entities.toSorted((a, b) => Number(isPlain(b)) - Number(isPlain(a)))) {
      let id = plainId(entity.code);
      for (let copy = 2; family(id).some((each) => taken.has(each)); copy += 1)
        id = `${plainId(entity.code)}_${copy}`;
      for (const each of family(id)) taken.add(each);
      this.#ids.set(entity, id);
    }
  }

  of(entity: Entity, level = 0): string {
    return withLevel(this.#ids.get(entity) ?? '', level);
  }
}

function plainId(code: string): string {
  const id = Array.from(code.replace(/[^\p{L}\p{M}\p{N}._:/-]/gu, '_'))
    .slice(0, LONGEST - 12)
    .join('');
  return NUMERIC.test(id) || id.startsWith('-') ? `ID${id}` : id;
}

function withLevel(id: string, level: number): string {
  return level > 0 ? `${id}-L${level}` : id;
}

/** On MySQL, ids that differ only in case or accents are one. */
function foldedAsMoodleMay(id: string): string {
  return id
    .normalize('NFD')
    .replace(/[\u0300-\u036F]/g, '')
    .toLowerCase();
}
