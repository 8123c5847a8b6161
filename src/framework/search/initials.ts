/**
 * The names of the English letters, as the northern scripts write them. `a` is listed after the letters whose names
 * begin with its sound, so that the longer pattern is tried first.
 */
// prettier-ignore
const NAMES = {
  f: 'ē[fP]a', h: 'ēca', l: 'ē[lḷ]a', m: 'ēma', n: 'ēna', s: 'ēsa', x: 'ēksa', r: 'āra', i: 'ā[iī]',
  a: 'ē', b: 'bī', c: 'sī', d: 'ḍī', e: 'ī', g: 'jī', j: 'jē', k: 'kē', o: 'ō', p: 'pī', q: 'kyū',
  t: 'ṭī', u: 'yū', v: 'vī', w: 'ḍaba?lyū', y: 'vā[īy]a?', z: '[zj]ēḍa',
};
const LETTERS = Object.keys(NAMES);
const NAME = new RegExp(`(${Object.values(NAMES).join(')|(')})`, 'gy');

/** Returns the initials that a word spells out, if any. For example, एएनएम is typed as "anm". */
export function initialsIn(sounds: string): string | undefined {
  const names = [...sounds.matchAll(NAME)];
  if (names.length < 2 || names.map(([name]) => name).join('') !== sounds) return undefined;
  return names.map(([name, ...groups]) => LETTERS[groups.indexOf(name)]).join('');
}
