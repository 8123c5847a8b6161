import { expect } from 'chai';
import { DEFAULT_WORD_LISTS } from '../../../src/framework/content/default-word-lists.js';
import { OutdatedTerm } from '../../../src/framework/content/outdated-term.js';
import { phraseFinder } from '../../../src/framework/content/phrases.js';

describe('the English word lists', () => {
  const expectFound = (list, found, sound) => {
    const find = phraseFinder(DEFAULT_WORD_LISTS.en[list]);
    expect([...found, ...sound].filter(find)).to.eql(found);
  };

  it('find levels that cannot be observed', () => {
    expectFound(
      'vagueLevels',
      [
        'Understands dosing',
        'UNDERSTANDING of it',
        '1. Knows how',
        'Level 2 - Has knowledge of',
        'L3: is aware that',
        'Awareness',
        'Familiar with',
        'Realizes',
        '"Learnt it"',
        'Comprehends',
      ],
      [
        'Measures, and understands',
        'Has a register',
        'Is able to weigh',
        'Realistic planning',
        'Comprehensive care',
        'Learner support',
        'Leads',
        '',
      ],
    );
  });

  it('find activities that are the aims of a course', () => {
    expectFound(
      'syllabusActivities',
      ['Describe the cold chain', 'List the signs', 'States the dose', '2.1 Discuss'],
      ['Listen to mothers', 'State-level review', 'Statement of stock', 'Give and explain'],
    );
  });
});

describe('a listed phrase', () => {
  it('may be anywhere with a leading *, and is text even where it looks like a pattern', () => {
    const find = phraseFinder(['*समझता है', '(a+)+$', '*']);
    expect(['टीके का महत्व समझता है', 'समझता हैरान', 'aaaa', 'Anything'].map(find)).to.eql([
      'समझता है',
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('an outdated term', () => {
  for (const [old, replacement, text, expected] of [
    [
      'sub-centre',
      'health post',
      'Sub-centre and sub-centres, or a SUB-CENTRE.',
      'Health post and sub-centres, or a Health post.',
    ],
    [
      'WHO',
      'World Health Organization',
      'Those who follow WHO',
      'Those who follow World Health Organization',
    ],
    ['nurse', 'staff nurse', 'A nurse or a staff nurse', 'A staff nurse or a staff nurse'],
    ['staff nurse', 'nurse', 'A staff  nurse', 'A nurse'],
    ['दाई', 'सहायिका', 'दाई और विदाई', 'सहायिका और विदाई'],
    ['C++ (old)', '$& [new]', 'Use C++ (old).', 'Use $& [new].'],
    ['医生', '医师', '乡村医生培训', '乡村医师培训'],
  ]) {
    it(`${old} becomes ${replacement} in "${text}", once`, () => {
      const term = new OutdatedTerm(old, replacement);
      expect(term.replacedIn(text)).to.equal(expected);
      expect([term.isIn(text), term.isIn(expected)]).to.eql([true, false]);
    });
  }
});
