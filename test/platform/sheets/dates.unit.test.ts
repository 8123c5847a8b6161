import { expect } from 'chai';
import fc from 'fast-check';
import { parseDate } from '../../../src/platform/index.js';
import { readSheetDate } from '../../../src/platform/sheets/dates.js';
import { read, refusal } from '../../support/sheets.js';

describe('reading dates', () => {
  const column = (...dates) => ['entity_code;date', ...dates.map((date) => `1;${date}`)].join('\n');
  const pick = (row) => row.date('date');
  const days = async (dates, dateOrder) =>
    (await read(column(...dates), { pick, dateOrder })).map((iso) => iso.slice(0, 10));

  it('reads each unambiguous form', async () => {
    const forms = [
      '2026-03-05',
      '2026/3/5',
      '5 Mar 2026',
      '05-MAR-26',
      '5th March, 2026',
      'Thursday, March 5, 2026',
      '46086',
    ];
    expect(await days(forms)).to.eql(forms.map(() => '2026-03-05'));
  });

  it('reads times, in UTC unless they name a zone', async () => {
    const forms = [
      '2026-03-25 14:30:00.000',
      '2026-03-25T20:00+05:30',
      '2026-03-25 19:30:00+05',
      '25/3/2026 2:30\u202FPM',
      '25 Mar 2026, 14:30',
      '46106.6041667',
    ];
    expect(await read(column(...forms), { pick })).to.eql(forms.map(() => '2026-03-25T14:30:00.000Z'));
    expect(await read(column('25.03.2026 12:05 am'), { pick })).to.eql(['2026-03-25T00:05:00.000Z']);
  });

  it("takes a column's order of day and month from any unambiguous date in it", async () => {
    expect(await days(['05/03/2026', '25.03.2026'])).to.eql(['2026-03-05', '2026-03-25']);
    expect(await days(['05/03/2026', '3-25-26'])).to.eql(['2026-05-03', '2026-03-25']);
    expect(await days(['3/3/2026'])).to.eql(['2026-03-03']);
  });

  it('asks for the order when every date is ambiguous', async () => {
    expect(await refusal(column('05/03/2026'), { pick })).to.match(
      /Row 2, date: .*dateOrder=dmy or dateOrder=mdy/,
    );
    expect([await days(['05/03/2026'], 'dmy'), await days(['05/03/2026'], 'mdy')]).to.eql([
      ['2026-03-05'],
      ['2026-05-03'],
    ]);
  });

  it("refuses a date that contradicts its column's order, and invalid dates", async () => {
    expect(await refusal(column('25/03/2026', '03/25/2026'), { pick })).to.match(
      /Row 3, date: "03\/25\/2026" is not a date/,
    );
    for (const text of [
      '2026-02-29',
      '31 Apr 2026',
      '5 Marsh 2026',
      '2026',
      '2026-03-05 25:00',
      '25/25/2026',
    ]) {
      expect(await refusal(column(text), { pick })).to.include(`"${text}" is not a date`);
    }
    expect(parseDate('03/05/2026')).to.equal(undefined);
  });

  it('reads any day as India, Germany and the United States write it', () => {
    const day = fc.date({ min: new Date('1950-01-01Z'), max: new Date('2099-01-01Z'), noInvalidDate: true });
    const style = fc.constantFrom(
      ['en-IN', 'dmy', {}],
      ['de', 'dmy', {}],
      ['en-US', 'mdy', {}],
      ['en-GB', undefined, { dateStyle: 'medium' }],
    );
    const readsBack = fc.property(day, style, (date, [locale, order, options]) => {
      const text = date.toLocaleDateString(locale, { ...options, timeZone: 'UTC' });
      expect(readSheetDate(text, () => order)).to.equal(`${date.toISOString().slice(0, 10)}T00:00:00.000Z`);
    });
    fc.assert(readsBack, { seed: 9, numRuns: 300 });
  });
});
