import { CONSONANT, VOWEL } from './indic-letters.js';

/** What becomes of an a that the northern scripts write: silent at the end, silent inside, or half said. */
const FINAL = '_';
const MEDIAL = 'ə';
const FAINT = 'ă';

const AFTER_ONE_CONSONANT = new RegExp(`${VOWEL}~?${CONSONANT}$`);
const AFTER_CLUSTER = new RegExp(`${VOWEL}(${CONSONANT}|[ṁ:]){2,3}$`);
const AFTER_GLIDE = new RegExp(`${CONSONANT}[yẏrvñ]$|[iī]y$`);
const BEFORE_SYLLABLE = new RegExp(`^${CONSONANT}(${VOWEL}|${FAINT})`);
const BEFORE_CLUSTER = new RegExp(`^${CONSONANT}[ry]${VOWEL}`);
const LOOK_AROUND = 4;

/** Marks each a that is not said. It works from the end, since of two in a row only the later one falls. */
export function markSchwas(word: string): string {
  const sounds = word.split('');
  for (let at = sounds.length - 1; at > 0; at--) {
    if (sounds[at] !== 'a') continue;
    const before = word.slice(Math.max(0, at - LOOK_AROUND), at);
    sounds[at] = fateOf(before, sounds.slice(at + 1, at + LOOK_AROUND).join(''));
  }
  return sounds.join('');
}

function fateOf(before: string, after: string): string {
  const afterOne = AFTER_ONE_CONSONANT.test(before);
  if (!afterOne && !AFTER_CLUSTER.test(before)) return 'a';
  if (after === '') return AFTER_GLIDE.test(before) ? FAINT : FINAL;
  if (BEFORE_SYLLABLE.test(after)) return afterOne ? MEDIAL : FAINT;
  return afterOne && BEFORE_CLUSTER.test(after) ? FAINT : 'a';
}
