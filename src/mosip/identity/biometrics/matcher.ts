import { type Logger, messageOf } from '../../../platform/index.js';
import { bytesOf } from '../crypto/ciphers.js';
import { fail } from '../errors.js';
import { type Biometric, MODALITIES, type Modality } from '../people/person.js';

const TIMEOUT_MS = 15_000;

/** The CBEFF format types of ISO 19794 records. */
const FORMATS: Record<Modality, string> = { FINGER: '7', FACE: '8', IRIS: '9' };

interface BiosdkResponse {
  errors?: unknown[] | null;
  response?: { response?: { decisions?: Partial<Record<Modality, { match?: string }>> }[] };
}

/**
 * A client of a biosdk service. Cadre compares no biometrics itself, and only the decision MATCHED counts as a match.
 */
export class Matcher {
  #isReady = false;

  constructor(
    private readonly url: string,
    private readonly logger: Logger,
  ) {}

  /** Throws unless every submitted modality matches. */
  async assertMatch(submitted: Biometric[], onRecord: Biometric[]): Promise<void> {
    for (const { type, subType } of submitted) {
      if (!onRecord.some((own) => own.type === type && (!subType || !own.subType || own.subType === subType)))
        fail('BIA-006', `The person has no ${`${type} ${subType}`.trim()} on record.`);
    }
    for (const modality of MODALITIES.filter((each) => submitted.some(({ type }) => type === each))) {
      const decision = await this.#decide(modality, submitted, onRecord);
      if (decision === 'NOT_MATCHED')
        fail('BIA-001', `The ${modality} does not match.`, 'Give the biometrics again.');
      if (decision !== 'MATCHED')
        fail('BIA-016', `The biometric matcher could not decide on the ${modality}.`, 'Try again later.');
    }
  }

  async #decide(
    modality: Modality,
    submitted: Biometric[],
    onRecord: Biometric[],
  ): Promise<string | undefined> {
    const recordOf = (all: Biometric[]) => ({
      segments: all.filter(({ type }) => type === modality).map(segmentOf),
    });
    try {
      if (!this.#isReady) await this.#call('init', { initParams: {} });
      this.#isReady = true;
      const request = {
        sample: recordOf(submitted),
        gallery: [recordOf(onRecord)],
        modalitiesToMatch: [modality],
        flags: {},
      };
      return (await this.#call('match', request)).response?.response?.[0]?.decisions?.[modality]?.match;
    } catch (error) {
      // The service may have restarted, so the next call initialises it again.
      this.#isReady = false;
      this.logger.warn(
        { reason: error instanceof SyntaxError ? 'no JSON' : messageOf(error) },
        'the biometric matcher failed',
      );
      return undefined;
    }
  }

  async #call(operation: string, request: object): Promise<BiosdkResponse> {
    const response = await fetch(`${this.url.replace(/\/+$/, '')}/${operation}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({
        version: '1.0',
        request: Buffer.from(JSON.stringify(request)).toString('base64'),
      }),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const body = (await response.json()) as BiosdkResponse;
    if (!response.ok || body.errors?.length)
      throw new Error(`${operation} answered ${response.status}, with errors`);
    return body;
  }
}

function segmentOf({ type, subType, value }: Biometric) {
  return {
    // The record is sent as an array of signed bytes, which both Gson and Jackson can read.
    bdb: Array.from(new Int8Array(bytesOf(value))),
    bdbInfo: {
      type: [type],
      subtype: subType.split(' ').filter(Boolean),
      format: { organization: '257', type: FORMATS[type] },
      level: 'RAW',
      purpose: 'VERIFY',
    },
  };
}
