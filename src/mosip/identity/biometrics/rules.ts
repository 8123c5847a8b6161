import { fail } from '../errors.js';
import type { Modality } from '../people/person.js';
import type { Capture } from './blocks.js';

const MAX_CAPTURE_INTERVAL_MS = 120_000;

const LIMITS: Record<Modality, { noun: string; max: number; tooMany: string; duplicate: string }> = {
  FINGER: { noun: 'finger', max: 10, tooMany: 'BIA-003', duplicate: 'BIA-002' },
  IRIS: { noun: 'iris', max: 2, tooMany: 'BIA-008', duplicate: 'BIA-007' },
  FACE: { noun: 'face', max: 1, tooMany: 'BIA-009', duplicate: 'BIA-009' },
};

export function checkCounts(captures: Capture[]): void {
  for (const [type, { noun, max, tooMany, duplicate }] of Object.entries(LIMITS)) {
    const own = captures.filter((capture) => capture.type === type);
    if (own.length > max) fail(tooMany, `A request may hold at most ${max} of the type ${noun}.`);
    const repeats = (values: string[]) => new Set(values).size < values.length;
    if (repeats(own.flatMap(({ subType }) => subType || [])) || repeats(own.map(({ value }) => value)))
      fail(duplicate, `The same ${noun} appears twice.`, `Give each ${noun} once.`);
  }
}

interface Request {
  transactionID?: string | null;
  env?: string | null;
  domainUri?: string | null;
}

/** The captures must have been made for this request, in order and close together in time. */
export function checkCapturesMatchRequest(captures: Capture[], request: Request): void {
  const folded = (text: string | null | undefined) => (text ?? '').toLowerCase();
  for (const [index, { transactionId, env, domainUri, capturedAt }] of captures.entries()) {
    const name = `biometrics[${index}]`;
    if (transactionId !== request.transactionID)
      fail('MLC-016', `${name} was captured for another transaction id.`);
    if (folded(env) !== folded(request.env) || folded(domainUri) !== folded(request.domainUri))
      fail('MLC-024', `${name} was captured for another env or domainUri.`);
    const interval = Date.parse(capturedAt) - Date.parse(captures[index - 1]?.capturedAt ?? capturedAt);
    if (interval < 0 || interval > MAX_CAPTURE_INTERVAL_MS)
      fail(
        'MLC-030',
        `${name} must be captured after the one before it, and within ${MAX_CAPTURE_INTERVAL_MS / 1000} seconds.`,
      );
  }
}
