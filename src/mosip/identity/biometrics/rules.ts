import { fail } from '../errors.js';
import type { Modality } from '../people/person.js';
import type { Capture } from './blocks.js';

const LONGEST_PAUSE_MS = 120_000;

const LIMITS: Record<Modality, { noun: string; most: number; tooMany: string; twice: string }> = {
  FINGER: { noun: 'finger', most: 10, tooMany: 'BIA-003', twice: 'BIA-002' },
  IRIS: { noun: 'iris', most: 2, tooMany: 'BIA-008', twice: 'BIA-007' },
  FACE: { noun: 'face', most: 1, tooMany: 'BIA-009', twice: 'BIA-009' },
};

export function checkCounts(captures: Capture[]): void {
  for (const [type, { noun, most, tooMany, twice }] of Object.entries(LIMITS)) {
    const own = captures.filter((capture) => capture.type === type);
    if (own.length > most) fail(tooMany, `A request may hold at most ${most} of the type ${noun}.`);
    const repeats = (values: string[]) => new Set(values).size < values.length;
    if (repeats(own.flatMap(({ subType }) => subType || [])) || repeats(own.map(({ value }) => value)))
      fail(twice, `The same ${noun} is there twice.`, `Give each ${noun} once.`);
  }
}

interface Request {
  transactionID?: string | null;
  env?: string | null;
  domainUri?: string | null;
}

/** The captures must have been made for this request, one after another. */
export function checkBelonging(captures: Capture[], request: Request): void {
  const folded = (text: string | null | undefined) => (text ?? '').toLowerCase();
  for (const [index, { transactionId, env, domainUri, at }] of captures.entries()) {
    const name = `biometrics[${index}]`;
    if (transactionId !== request.transactionID)
      fail('MLC-016', `${name} was captured for another transaction id.`);
    if (folded(env) !== folded(request.env) || folded(domainUri) !== folded(request.domainUri))
      fail('MLC-024', `${name} was captured for another env or domainUri.`);
    const pause = Date.parse(at) - Date.parse(captures[index - 1]?.at ?? at);
    if (pause < 0 || pause > LONGEST_PAUSE_MS)
      fail(
        'MLC-030',
        `${name} must be captured after the one before it, and within ${LONGEST_PAUSE_MS / 1000} seconds.`,
      );
  }
}
