import { expect } from 'chai';
import { revisionOf } from '../../support/checks.js';

export const MB = 2 ** 20;
export const DRY = { dryRun: true };

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const messageOf = ({ errmsg, body }) => errmsg ?? body.errors?.[0].message ?? body.imsx_description;
const NO_ROOM = /more than Cadre has memory for in its heap of .* --max-old-space-size/;

/** `pick` takes something from the answer, which must equal `expected`. */
export const answered = (pick, expected) => (answer) => {
  expect(answer.status, messageOf(answer)).to.be.oneOf([200, 201]);
  if (pick) expect(pick(answer)).to.eql(expected);
};

export const refused = (message) => (answer) => {
  expect(answer.status, messageOf(answer)).to.be.within(400, 499);
  expect(messageOf(answer)).to.match(message);
};

/** For what is within the stated limits, and may not fit the heap. */
export const ifRoom = (check) => (answer) =>
  (NO_ROOM.test(messageOf(answer)) ? refused(NO_ROOM) : check)(answer);

/**
 * `ask(api, input)` gives an answer, or several, that `check` must pass. `make` builds the input before the clock starts.
 */
export const trial = (limit, tried, check, ask, make) => ({ limit, tried, check, ask, make });

/** A limit's two trials, which differ only in the size given to `make`, or without that to `ask`. */
export function underAndOver(limit, [under, checkUnder], [over, message], ask, make = (size) => size) {
  const sized = (size, check) => trial(limit, size.toLocaleString('en'), check, ask, () => make(size));
  return [sized(under, checkUnder), sized(over, refused(message))];
}

/** Prints a line for each, and says how many failed. */
export async function runTrials(trials, api, residentMb) {
  let failures = 0;
  print('Limit', 'Tried', 'Answer', 'Time', 'Peak RSS', '');
  for (const each of trials) {
    const { outcome, seconds, peak, fault } = await run(each, api, residentMb);
    if (fault) failures += 1;
    print(each.limit, each.tried, outcome, `${seconds.toFixed(1)} s`, `${peak.toFixed(0)} MB`, fault ?? 'ok');
    if (!(await api.ready().catch(() => undefined))) {
      console.log('Cadre has died.');
      return failures + 1;
    }
  }
  return failures;
}

async function run({ check, ask, make }, api, residentMb) {
  const [input, revision] = [await make?.(), await revisionOf(api)];
  const figures = { outcome: 'none', seconds: 0, peak: residentMb() };
  const measure = () => {
    try {
      figures.peak = Math.max(figures.peak, residentMb());
    } catch {
      // The process is gone, which the answer shows.
    }
  };
  const [watch, start] = [setInterval(measure, 250), performance.now()];
  try {
    const answers = [await ask(api, input)].flat();
    figures.seconds = (performance.now() - start) / 1000;
    const outcomes = answers.map((each) => (NO_ROOM.test(messageOf(each)) ? '413 heap' : each.status));
    figures.outcome = [...new Set(outcomes)].join(', ');
    for (const answer of answers) check(answer);
    if (answers.every(({ status }) => status >= 400))
      expect(await revisionOf(api), 'the revision after a refusal').to.equal(revision);
    return figures;
  } catch (error) {
    return { ...figures, fault: `FAILED: ${error.message.slice(0, 300)}` };
  } finally {
    clearInterval(watch);
  }
}

function print(limit, tried, outcome, time, memory, verdict) {
  const columns = [
    limit.padEnd(44),
    tried.padEnd(40),
    outcome.padEnd(14),
    time.padStart(8),
    memory.padStart(9),
  ];
  console.log(`${columns.join('')}  ${verdict}`.trimEnd());
}
