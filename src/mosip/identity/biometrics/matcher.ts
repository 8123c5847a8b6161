import { type Logger, messageOf } from '../../../platform/index.js';
import { bytesOf } from '../crypto/ciphers.js';
import { fail } from '../errors.js';
import { type Biometric, MODALITIES, type Modality } from '../people/person.js';

const TIME_LIMIT_MS = 15_000;

/** ISO 19794's formats, as CBEFF numbers them. */
const FORMATS: Record<Modality, string> = { FINGER: '7', FACE: '8', IRIS: '9' };

interface Reply {
  errors?: unknown[] | null;
  response?: { response?: { decisions?: Partial<Record<Modality, { match?: string }>> }[] };
}

/** A biosdk service. Cadre compares no biometrics itself, and takes nothing but MATCHED for a match. */
export class Matcher {
  #isReady = false;

  constructor(
    private readonly url: string,
    private readonly logger: Logger,
  ) {}

  /** Each modality that is offered must match. */
  async requireMatch(offered: Biometric[], onRecord: Biometric[]): Promise<void> {
    for (const { type, subType } of offered) {
      if (!onRecord.some((own) => own.type === type && (!subType || !own.subType || own.subType === subType)))
        fail('BIA-006', `The person has no ${`${type} ${subType}`.trim()} on record.`);
    }
    for (const modality of MODALITIES.filter((each) => offered.some(({ type }) => type === each))) {
      const decision = await this.#decide(modality, offered, onRecord);
      if (decision === 'NOT_MATCHED')
        fail('BIA-001', `The ${modality} does not match.`, 'Give the biometrics again.');
      if (decision !== 'MATCHED')
        fail('BIA-016', `The biometric matcher could not decide on the ${modality}.`, 'Try again later.');
    }
  }

  async #decide(
    modality: Modality,
    offered: Biometric[],
    onRecord: Biometric[],
  ): Promise<string | undefined> {
    const recordOf = (all: Biometric[]) => ({
      segments: all.filter(({ type }) => type === modality).map(segmentOf),
    });
    try {
      if (!this.#isReady) await this.#call('init', { initParams: {} });
      this.#isReady = true;
      const request = {
        sample: recordOf(offered),
        gallery: [recordOf(onRecord)],
        modalitiesToMatch: [modality],
        flags: {},
      };
      return (await this.#call('match', request)).response?.response?.[0]?.decisions?.[modality]?.match;
    } catch (error) {
      // It may have been started again.
      this.#isReady = false;
      this.logger.warn(
        { reason: error instanceof SyntaxError ? 'no JSON' : messageOf(error) },
        'the biometric matcher failed',
      );
      return undefined;
    }
  }

  async #call(operation: string, request: object): Promise<Reply> {
    const response = await fetch(`${this.url.replace(/\/+$/, '')}/${operation}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({
        version: '1.0',
        request: Buffer.from(JSON.stringify(request)).toString('base64'),
      }),
      redirect: 'error',
      signal: AbortSignal.timeout(TIME_LIMIT_MS),
    });
    const reply = (await response.json()) as Reply;
    if (!response.ok || reply.errors?.length)
      throw new Error(`${operation} answered ${response.status}, with errors`);
    return reply;
  }
}

function segmentOf({ type, subType, value }: Biometric) {
  return {
    // As signed bytes, which both Gson and Jackson read.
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
