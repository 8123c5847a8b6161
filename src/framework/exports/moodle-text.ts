import { type Entity, LEVEL_NUMBERS } from '../model/entity.js';

/** Moodle truncates ids and short names to this length. A truncated id would no longer match its children's rows. */
const MAX_LENGTH = 100;

/** Matches ids that PHP treats as numbers. It would consider `1`, `01` and `1.0` to be the same id. */
const NUMERIC = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Backslashes are escaped too, because PHP's CSV reader treats a backslash before a quote as an escape character. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Escapes and truncates a name. Moodle strips anything that looks like a tag from it, but decodes HTML entities. */
export function shortName(text: string): string {
  // The CSV writer puts an apostrophe before a cell that starts like a formula, and Moodle would keep it. Such a first
  // character is therefore escaped too.
  const pieces = Array.from(text.replace(/\s+/g, ' '), (character, index) =>
    /[<>\\]/.test(character) || (index === 0 && /['=+\-@]/.test(character))
      ? `&#${character.charCodeAt(0)};`
      : character,
  );
  const fits = (limit: number) => Array.from(pieces.join('')).length <= limit;
  if (fits(MAX_LENGTH)) return pieces.join('');
  pieces.length = Math.min(pieces.length, MAX_LENGTH);
  while (!fits(MAX_LENGTH - 1)) pieces.pop();
  return `${pieces.join('')}…`;
}

/** Gives each entity a Moodle id: its code, changed only as much as is needed for Moodle to tell all rows apart. */
export class MoodleIds {
  readonly #ids = new Map<Entity, string>();

  constructor(entities: readonly Entity[]) {
    const taken = new Set<string>();
    const withLevelIds = (id: string) =>
      [id, ...LEVEL_NUMBERS.map((level) => withLevel(id, level))].map(foldCaseAndAccents);
    // Codes that are already valid ids are assigned first, so that a changed code cannot take their id.
    const isPlain = ({ code }: Entity) => plainId(code) === code;
    for (const entity of entities.toSorted((a, b) => Number(isPlain(b)) - Number(isPlain(a)))) {
      let id = plainId(entity.code);
      for (let copy = 2; withLevelIds(id).some((each) => taken.has(each)); copy += 1)
        id = `${plainId(entity.code)}_${copy}`;
      for (const each of withLevelIds(id)) taken.add(each);
      this.#ids.set(entity, id);
    }
  }

  of(entity: Entity, level = 0): string {
    return withLevel(this.#ids.get(entity) ?? '', level);
  }
}

/** Takes off the `ID` that keeps a numeric code from being read as a number. */
export function codeOfMoodleId(id: string): string {
  return id.startsWith('ID') && NUMERIC.test(id.slice(2)) ? id.slice(2) : id;
}

function plainId(code: string): string {
  const id = Array.from(code.replace(/[^\p{L}\p{M}\p{N}._:/-]/gu, '_'))
    .slice(0, MAX_LENGTH - 12)
    .join('');
  return NUMERIC.test(id) || id.startsWith('-') ? `ID${id}` : id;
}

function withLevel(id: string, level: number): string {
  return level > 0 ? `${id}-L${level}` : id;
}

/** Moodle on MySQL treats ids that differ only in letter case or accents as equal. */
function foldCaseAndAccents(id: string): string {
  return id
    .normalize('NFD')
    .replace(/[\u0300-\u036F]/g, '')
    .toLowerCase();
}
