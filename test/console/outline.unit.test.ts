import { expect } from 'chai';
import fc from 'fast-check';
import { movedTo, newLine, shifted, stepped, without } from '../../src/console/outline/lines.js';
import { pastedLines } from '../../src/console/outline/paste.js';

/** `P r .a ..c` is a position with a role, an activity and a competency. */
const parse = (text) =>
  text
    .split(' ')
    .map((word, index) => newLine(index && 1 + word.split('.').length - 1, word.replaceAll('.', '')));
const drawn = (lines) =>
  lines
    ?.map(
      ({ depth, text, levels }) =>
        '.'.repeat(Math.max(0, depth - 1)) + text + (levels.length ? `@${levels}` : ''),
    )
    .join(' ');

describe('the lines of an outline', () => {
  const lines = parse('P r .a ..c .b s .d');

  it('change their layer with what is under them, where there is room', () => {
    expect(drawn(shifted(lines, 5, 1))).to.equal('P r .a ..c .b .s ..d');
    expect(drawn(shifted(lines, 2, -1))).to.equal('P r .b a .c s .d');
    expect([shifted(lines, 1, 1), shifted(lines, 1, -1), shifted(lines, 3, 1)]).to.eql([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('move past a sibling, and from the end of one parent into the next', () => {
    expect(drawn(stepped(lines, 2, 1))).to.equal('P r .b .a ..c s .d');
    expect(drawn(stepped(lines, 4, 1))).to.equal('P r .a ..c s .b .d');
    expect(drawn(stepped(lines, 6, -1))).to.equal('P r .a ..c .b .d s');
    expect(drawn(movedTo(lines, 3, 6))).to.equal('P r .a .b s .d ..c');
    expect(drawn(movedTo(lines, 5, 3))).to.equal('P s .d r .a ..c .b');
  });

  it('stay a tree of the same lines through any edits', () => {
    const edit = fc.tuple(fc.constantFrom(shifted, stepped, movedTo), fc.nat(6), fc.nat(6));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
        let now = lines;
        for (const [apply, index, other] of edits)
          now = apply(now, index, apply === movedTo ? other : other % 2 || -1) ?? now;
        expect(now.map(({ id }) => id)).to.have.members(lines.map(({ id }) => id));
        for (const each of [now, without(now, 1)])
          for (const [index, { depth }] of each.entries())
            expect(depth).to.be.within(Math.min(index, 1), index && Math.min(3, each[index - 1].depth + 1));
      }),
      { seed: 22, numRuns: 500 },
    );
  });
});

describe('a pasted list', () => {
  for (const [kind, text] of Object.entries({
    tabs: 'r\n\ta\n\t\tc @L2\n\tb\ns',
    'spaces and bullets': '- r\r\n  * a\r\n     • c (level 2)\r\n\r\n  * b\r\n- s\r\n',
    numbers: '1. r\n1.1 a\n1.1.1. c @2\n1.2 b\n2. s',
    'a spreadsheet that repeats its cells': 'r\ta\tc (L2)\nr\tb\t\ns\t\t',
    'a spreadsheet that leaves them empty': 'r\ta\tc@L2\n\tb\ns',
  }))
    it(`is nested by ${kind}`, () => expect(drawn(pastedLines(text, 1))).to.equal('r .a ..c@2 .b s'));
});
