import { stringify } from 'csv-stringify/sync';
import { createRandom, distinct, fromPercentiles, weighted } from './random.js';

// The counts and distributions in this file are O*NET's. None of the text is.
const COUNT = { positions: 923, roles: 18_796, activities: 2083, competencies: 82 };
const ROLES_PER_POSITION = fromPercentiles(4, 13, 16, 20, 25, 30, 36, 40);
const ACTIVITIES_PER_ROLE = weighted([1, 2, 3, 4, 5], (_, index) => [775, 187, 33, 4, 1][index]);
const COMPETENCIES_PER_ACTIVITY = fromPercentiles(7, 7, 8, 10, 16, 25, 29, 29);
const USES_PER_ACTIVITY = fromPercentiles(1, 3, 5, 8, 13, 20, 52, 124);
const USES_PER_COMPETENCY = fromPercentiles(14, 55, 115, 274, 570, 1000, 1700, 1700);
const LEVEL_NAMES = ['Low', 'Medium', 'High'];
const LEVEL_LISTS = ['1', '1,2', '1,2,3'];
const ACTIVITIES_PER_DESCRIPTION = 6.3;
const WORDS_IN = {
  positionName: fromPercentiles(1, 2, 2, 3, 5, 7, 11, 14),
  positionDescription: fromPercentiles(4, 13, 19, 27, 40, 53, 80, 103),
  roleName: fromPercentiles(2, 7, 9, 13, 17, 21, 28, 45),
  activityName: fromPercentiles(2, 3, 4, 6, 7, 9, 12, 15),
  activityDescription: fromPercentiles(2, 3, 5, 5, 7, 8, 11, 12),
  competencyName: fromPercentiles(1, 1, 2, 2, 2, 3, 4, 4),
  competencyDescription: fromPercentiles(5, 8, 12, 15, 21, 25, 48, 48),
  levelDescription: fromPercentiles(3, 4, 6, 8, 11, 13, 16, 17),
};

/** Generates a synthetic framework of O*NET's size and shape, as the text of five CSV files keyed by file name. */
export function generateFramework({ seed = 1, prefix = '', scale = 1 } = {}) {
  const random = createRandom(seed);
  const names = new Set();
  const entities = (type, count, describe) =>
    Array.from({ length: Math.max(1, Math.round(count * scale)) }, (_, index) => ({
      entity_type: type,
      code: `${prefix}${type[0]}${index + 1}`,
      language: 'en',
      ...describe(random, (write, length) => unusedName(names, () => write(random, length(random)))),
    }));
  const positions = entities('POSITION', COUNT.positions, position);
  const roles = entities('ROLE', COUNT.roles, role);
  const activities = entities('ACTIVITY', COUNT.activities, activityWriter());
  const competencies = entities('COMPETENCY', COUNT.competencies, competency);
  const mappings = [
    ...assignRoles(random, positions, roles),
    ...link(random, roles, ACTIVITIES_PER_ROLE, activities, USES_PER_ACTIVITY),
    ...link(random, activities, COMPETENCIES_PER_ACTIVITY, competencies, USES_PER_COMPETENCY),
  ];
  return {
    'positions.csv': csv(positions),
    'roles.csv': csv(roles),
    'activities.csv': csv(activities),
    'competencies.csv': csv(competencies),
    'mappings.csv': csv(mappings),
  };
}

const csv = (rows) => stringify(rows, { header: true });

function unusedName(used, write) {
  let name = write();
  while (used.has(name)) name = write();
  used.add(name);
  return name;
}

function position(random, newName) {
  const name = newName(title, WORDS_IN.positionName);
  return { name, description: sentence(random, WORDS_IN.positionDescription(random)) };
}

function role(_, newName) {
  const name = newName(sentence, WORDS_IN.roleName);
  return { name, description: name };
}

/** Activities come in runs that share one description. */
function activityWriter() {
  let description;
  return (random, newName) => {
    if (!description || random.chance(1 / ACTIVITIES_PER_DESCRIPTION)) {
      description = sentence(random, WORDS_IN.activityDescription(random));
    }
    return { name: newName(sentence, WORDS_IN.activityName), description };
  };
}

function competency(random, newName) {
  const levels = [1, 2, 3, 4, 5].flatMap((level) => {
    const name = LEVEL_NAMES[level - 1] ?? '';
    return [
      [`competency_level_${level}_name`, name],
      [`competency_level_${level}_description`, name && sentence(random, WORDS_IN.levelDescription(random))],
    ];
  });
  return {
    name: newName(title, WORDS_IN.competencyName),
    description: sentence(random, WORDS_IN.competencyDescription(random)),
    ...Object.fromEntries(levels),
  };
}

/** Every role belongs to exactly one position. */
function assignRoles(random, positions, roles) {
  let total = 0;
  const bounds = positions.map(() => (total += ROLES_PER_POSITION(random)));
  const cut = (bound = 0) => Math.round((bound / total) * roles.length);
  return positions.flatMap((parent, index) =>
    roles.slice(cut(bounds[index - 1]), cut(bounds[index])).map((child) => mapping(random, parent, child)),
  );
}

/** Some children are far more popular than others, and none is left without a parent. */
function link(random, parents, fanOut, children, popularity) {
  const popularChild = weighted(children, () => popularity(random));
  const firstChild = new Map(random.shuffle(parents).map((parent, index) => [parent, children[index]]));
  return parents.flatMap((parent) => {
    const given = [firstChild.get(parent)];
    const count = Math.min(fanOut(random), children.length);
    const chosen = distinct(count, () => given.pop() ?? popularChild(random));
    return chosen.map((child) => mapping(random, parent, child));
  });
}

function mapping(random, parent, child) {
  return {
    parent_entity_type: parent.entity_type,
    parent_entity_code: parent.code,
    child_entity_type: child.entity_type,
    child_entity_code: child.code,
    competency_list: child.entity_type === 'COMPETENCY' ? random.pick(LEVEL_LISTS) : '',
  };
}

/** The frequency of each function word, per thousand words. */
// prettier-ignore
const FUNCTION_WORDS = {
  and: 62, or: 59, to: 38, of: 22, for: 13, as: 12, such: 10, in: 10, the: 9, with: 9, other: 6, on: 6, that: 3,
  from: 3, by: 3, a: 2, at: 1, into: 1,
};
const functionWord = weighted(Object.keys(FUNCTION_WORDS), (word) => FUNCTION_WORDS[word]);

const ONSETS = 'b c d f g h j k l m n p r s t v w z br ch cl cr dr fl gr pl pr sh sp st tr'.split(' ');
const VOWELS = 'a a a e e e i i o o u ai ea ou'.split(' ');
const ENDINGS = ['', '', '', 'l', 'm', 'n', 'r', 's', 't', 'nd', 'nt'];

/** Zipf's law, with the flatter head and the thinner tail of a technical vocabulary. */
const contentWord = weighted(vocabulary(14_000), (_, rank) => 800 / (rank + 150) ** 1.5 + 1 / (rank + 1));

/** The seed is fixed, so that all generated frameworks use the same words. */
function vocabulary(size) {
  const random = createRandom(0);
  const syllables = weighted([1, 2, 3, 4], (_, index) => [14, 42, 34, 10][index]);
  const syllable = () => random.pick(ONSETS) + random.pick(VOWELS);
  const word = () => Array.from({ length: syllables(random) }, syllable).join('') + random.pick(ENDINGS);
  return distinct(size, word).filter((made) => made.length > 2 && !Object.hasOwn(FUNCTION_WORDS, made));
}

function words(random, count, shareOfFunctionWords) {
  return Array.from({ length: count }, (_, index) => {
    const inside = index > 0 && index < count - 1;
    return inside && random.chance(shareOfFunctionWords) ? functionWord(random) : contentWord(random);
  });
}

const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

function sentence(random, count) {
  return `${capitalised(words(random, count, 0.32).join(' '))}.`;
}

function title(random, count) {
  return words(random, count, 0.2)
    .map((word) => (Object.hasOwn(FUNCTION_WORDS, word) ? word : capitalised(word)))
    .join(' ');
}
