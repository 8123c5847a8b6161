import { CONSONANT, VOWEL } from './indic-letters.js';

/** Markers for an inherent `a` (schwa) of the northern scripts: silent at the end, silent inside the word, or faint. */
const FINAL = '_';
const MEDIAL = 'ə';
const FAINT = 'ă';

const AFTER_ONE_CONSONANT = new RegExp(`${VOWEL}~?${CONSONANT}$`);
const AFTER_CLUSTER = new RegExp(`${VOWEL}(${CONSONANT}|[ṁ:]){2,3}$`);
const AFTER_GLIDE = new RegExp(`${CONSONANT}[yẏrvñ]$|[iī]y$`);
const BEFORE_SYLLABLE = new RegExp(`^${CONSONANT}(${VOWEL}|${FAINT})`);
const BEFORE_CLUSTER = new RegExp(`^${CONSONANT}[ry]${VOWEL}`);
const LOOK_AROUND = 4;

/**
 * Marks each schwa that is not fully pronounced. It works backwards, because when two consecutive syllables could each
 * drop their schwa, only the later one does.
 */
export function markSchwas(word: string): string {
  const sounds = word.split('');
  for (let index = sounds.length - 1; index > 0; index--) {
    if (sounds[index] !== 'a') continue;
    const before = word.slice(Math.max(0, index - LOOK_AROUND), index);
    sounds[index] = classifySchwa(before, sounds.slice(index + 1, index + LOOK_AROUND).join(''));
  }
  return sounds.join('');
}

function classifySchwa(before: string, after: string): string {
  const afterOne = AFTER_ONE_CONSONANT.test(before);
  if (!afterOne && !AFTER_CLUSTER.test(before)) return 'a';
  if (after === '') return AFTER_GLIDE.test(before) ? FAINT : FINAL;
  if (BEFORE_SYLLABLE.test(after)) return afterOne ? MEDIAL : FAINT;
  return afterOne && BEFORE_CLUSTER.test(after) ? FAINT : 'a';
}
