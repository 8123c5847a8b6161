import { expect } from 'chai';
import { revisionOf } from '../../support/checks.js';

export const MB = 2 ** 20;
export const DRY = { dryRun: true };

export const messageOf = ({ errmsg, body }) => errmsg ?? body.errors?.[0].message ?? body.imsx_description;
const HEAP_EXHAUSTED = /more than Cadre has memory for in its heap of .* --max-old-space-size/;
const HEAP_BUSY = /Other requests are using its memory/;

/** Checks for success. If `pick` is given, what it extracts from the response must equal `expected`. */
export const accepted = (pick, expected) => (response) => {
  expect(response.status, messageOf(response)).to.be.oneOf([200, 201]);
  if (pick) expect(pick(response)).to.eql(expected);
};

export const refused = (message) => (response) => {
  expect(response.status, messageOf(response)).to.be.within(400, 499);
  expect(messageOf(response)).to.match(message);
};

/**
 * Also passes a refusal for lack of heap, which is a 503 if other requests hold it. It is for input that is within the
 * documented limits but may not fit.
 */
export const orHeapExhausted = (check) => (response) => {
  if (HEAP_BUSY.test(messageOf(response))) expect(response.status).to.equal(503);
  else (HEAP_EXHAUSTED.test(messageOf(response)) ? refused(HEAP_EXHAUSTED) : check)(response);
};

/**
 * `send(api, input)` returns one response or several, and each must pass `check`. `make` builds the input before timing
 * starts.
 */
export const trial = (limit, tried, check, send, make) => ({ limit, tried, check, send, make });

/** Two trials of one limit, under it and over it. The size is passed to `make`, or without `make` to `send`. */
export function underAndOver(limit, [under, checkUnder], [over, message], send, make = (size) => size) {
  const sized = (size, check) => trial(limit, size.toLocaleString('en'), check, send, () => make(size));
  return [sized(under, checkUnder), sized(over, refused(message))];
}

/** Prints a line for each trial, and returns the number that failed. */
export async function runTrials(trials, api, residentMb) {
  let failures = 0;
  print('Limit', 'Tried', 'Response', 'Time', 'Peak RSS', '');
  for (const each of trials) {
    const { outcome, seconds, peak, failure } = await run(each, api, residentMb);
    if (failure) failures += 1;
    print(
      each.limit,
      each.tried,
      outcome,
      `${seconds.toFixed(1)} s`,
      `${peak.toFixed(0)} MB`,
      failure ?? 'ok',
    );
    if (!(await api.ready().catch(() => undefined))) {
      console.log('Cadre has died.');
      return failures + 1;
    }
  }
  return failures;
}

async function run({ check, send, make }, api, residentMb) {
  const input = await make?.();
  const revision = await revisionOf(api);
  const figures = { outcome: 'none', seconds: 0, peak: residentMb() };
  const measure = () => {
    try {
      figures.peak = Math.max(figures.peak, residentMb());
    } catch {
      // The process has died, which the failed request will report.
    }
  };
  const sampler = setInterval(measure, 250);
  const start = performance.now();
  try {
    const responses = [await send(api, input)].flat();
    figures.seconds = (performance.now() - start) / 1000;
    const outcomes = responses.map((each) =>
      HEAP_EXHAUSTED.test(messageOf(each)) ? '413 heap' : each.status,
    );
    figures.outcome = [...new Set(outcomes)].join(', ');
    for (const response of responses) check(response);
    if (responses.every(({ status }) => status >= 400))
      expect(await revisionOf(api), 'the revision after a refusal').to.equal(revision);
    return figures;
  } catch (error) {
    return { ...figures, failure: `FAILED: ${error.message.slice(0, 300)}` };
  } finally {
    clearInterval(sampler);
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
