import { expect } from 'chai';
import fc from 'fast-check';
import { GeneratedCodes } from '../../../src/framework/layouts/guessing/generated-codes.js';
import { parseHeading } from '../../../src/framework/layouts/guessing/headings.js';
import { levelScale } from '../../../src/framework/layouts/guessing/level-scale.js';
import { nameKey } from '../../../src/framework/layouts/guessing/words.js';
import { nameInFileName } from '../../../src/framework/layouts/frac/position.js';
import { References } from '../../../src/framework/layouts/frac/references.js';

describe('a heading', () => {
  const meaningOf = (text) => {
    const { type, part, level, language } = parseHeading(text) ?? {};
    return [type?.toLowerCase(), level, part, language].filter(Boolean).join(' ');
  };

  for (const [meaning, headings] of Object.entries({
    name: [
      'Title',
      'LABEL',
      'preferredLabel',
      'Shortname',
      'PREFERREDLABEL',
      'Class title',
      'Descriptor',
      'Element Name',
      'नाम',
      'Libellé',
    ],
    code: ['Code', 'O*NET-SOC Code', 'NCO2015_Code', 'ID number', 'conceptUri', 'Code - NOC 2021 V1.0'],
    description: ['Definition', 'Overall description', 'Description (optional)', 'Descripton'],
    'position name': ['Designation', 'Job Role', 'Job Title', 'Role Level', 'Name of the Post', 'पदनाम'],
    'position description': ['Role Level Description', 'Job Role Description'],
    'role name': ['Role', 'Key Function', 'Critical Work Functions', 'Roles & Responsibilities'],
    'activity name': ['Key Tasks', 'Activity', 'Task Statement'],
    'activity code': ['Task ID', 'Activity No.'],
    'competency name': ['Skill Name', 'Competency Label', 'Comptency', 'Skills', 'TSC_CCS Title'],
    'competency area': ['Competency Area (PH/Digital/Data literacy)'],
    'competency level': ['Skill Level'],
    'competency level_description': ['Skill Level Description'],
    level: ['Proficiency Level'],
    'name hi': [
      'name_hi',
      'Name (Hindi)',
      'Hindi name',
      'Name（Hindi）',
      'nameHi',
      'Name in Hindi',
      'Hindi',
      'Title (हिन्दी)',
    ],
    'name fr': ['name_french', 'Title FR'],
    'name pt-BR': ['name_pt_BR'],
    'description hi': ['description@hi'],
    'competency 1 level': ['Level 1', 'L1', 'Proficiency Level 1'],
    'competency 2 name': ['Level 2 Label', 'Competency Level 2 Label'],
    'competency 3 description hi': ['Level 3 Description (Hindi)'],
    other_names: ['altLabels', 'ALTLABELS', 'Alternate Title', 'Synonyms', 'Aliases', 'अन्य नाम'],
    '': ['Parent Code', 'S.No', 'Sl. No.', 'Roles that require Skill', 'modifiedDate', 'Last name'],
  })) {
    it(`means "${meaning}" as ${headings.join(', ')}`, () => {
      expect(headings.map(meaningOf)).to.eql(headings.map(() => meaning));
    });
  }
});

describe('level words', () => {
  it('are numbered by their scale, even where the file uses only some of it', () => {
    const numbers = (...words) => words.map(levelScale(words));
    expect(numbers('Advanced', 'basic', 'Intermediate')).to.eql([3, 1, 2]);
    expect(numbers('Working', 'Awareness', 'Expert', 'NOT IN USE')).to.eql([2, 1, 4, undefined]);
    expect(numbers('Skilled', 'Entry level', 'Mastery')).to.eql([2, 1, 3]);
  });
});

describe('generated codes', () => {
  it('stay the same from release to release, since stored entities are found by them', () => {
    const codes = new GeneratedCodes();
    expect([
      codes.of('POSITION', 'Ward clerk'),
      codes.of('ACTIVITY', 'Record each arrival', ['R-1']),
      codes.of('COMPETENCY', 'C++'),
      codes.of('ROLE', 'टीकाकरण'),
      codes.of('ROLE', '护士'),
    ]).to.eql(['P-WARD-CLERK', 'A-RECORD-EACH-UUQBJ', 'C-C-NN3BF', 'R-TIKAKARAN-X2Y01', 'R-V8IRZTYU']);
  });

  it('are short, differ for different names, and do not depend on the order of the rows', () => {
    const name = fc.oneof(
      fc.string({ unit: 'grapheme', minLength: 1 }),
      fc.stringMatching(/^[ab +#-]{1,30}$/),
    );
    const property = fc.property(fc.uniqueArray(name, { selector: nameKey }), (names) => {
      const codesOf = (all) =>
        all.map(
          (
            (codes) => (each) =>
              codes.of('COMPETENCY', each)
          )(new GeneratedCodes()),
        );
      const codes = codesOf(names);
      expect(new Set(codes).size).to.equal(names.length);
      expect(codesOf(names.toReversed()).reverse()).to.eql(codes);
      for (const code of codes)
        expect(code)
          .to.match(/^C(-[A-Z\d]+)+$/)
          .and.have.length.below(26);
    });
    fc.assert(property, { seed: 20 });
  });
});

describe("a FRAC workbook's mapping cell", () => {
  const codes = ['C1', 'C2', 'C3', 'C4', 'C5', 'C12', 'C26', 'ME50', 'CH-C1'];
  const known = codes.map((code) => ({
    written: code,
    code,
    name: code === 'C2' ? 'Counselling, and listening' : code,
  }));
  const read = (cell, unknown = []) =>
    new References(known, [], () => undefined)
      .parse(cell, (text) => unknown.push(text))
      .map(({ code, levels }) => (levels.length > 0 ? `${code}:${levels}` : code))
      .join(' ');

  for (const [expected, cells] of Object.entries({
    'C12:3': [
      'C12@L3',
      'C12 L3',
      'c12l3',
      'C12 Level 3',
      'C12 (L3)',
      'C12-L3',
      'C12@3',
      '12@L3',
      'C 12 @ L3',
    ],
    C12: ['C12', 'c-12', 'C012', 'C12.', 'C12: Stock keeping'],
    'ME50:2,3,4,5': ['ME50L2-L5', 'ME50 L2–L5', 'ME50@L2—5', 'ME50 Level 2 to 5'],
    'C3 C4 C5 C12': ['C3-C12', 'C3‑12', '3-12', 'C3 to C12'],
    C26: ['26'],
    'C1:3 C2': ['C1@L3, C2', 'C1 L3; C02', 'C1@L3\nC2', 'C1@L3 and C2', 'C1 L3 C2'],
    'C1:2,4': ['C1 L2, L4', 'C1 L2/L4'],
    'CH-C1:1': ['CH-C1@L1'],
    C2: ['Counselling, and listening'],
    '': ['-', 'NA', 'TBD'],
  })) {
    it(`reads ${JSON.stringify(cells)} as "${expected}"`, () => {
      expect(cells.map((cell) => read(cell))).to.eql(cells.map(() => expected));
    });
  }

  it('is refused for an unknown code, a level past 5 and a date, and reports other words', () => {
    for (const cell of ['C9', 'C1@L6', 'C5-C9'])
      expect(() => read(cell), cell).to.throw(/is not a competency/);
    expect(() => read('03-May')).to.throw(/made the date/);
    const unknown = [];
    expect([read('C1, ask the panel', unknown), unknown]).to.eql(['C1', ['ask the panel']]);
  });
});

describe("a position's name in a file name", () => {
  it('is what remains without the words about the file', () => {
    const files = [
      'ANM competencies - Bihar (2).xlsx',
      'FRAC_Staff_Nurse_v3_final.xlsx',
      'Copy of FRAC for CHO 2026-03-01.xlsx',
      'Book1.xlsx',
    ];
    expect(files.map(nameInFileName)).to.eql(['ANM', 'Staff Nurse', 'CHO', '']);
  });
});
