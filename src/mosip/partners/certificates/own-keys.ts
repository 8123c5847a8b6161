import { createPrivateKey, generateKeyPair, type KeyObject, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import { LRUCache } from 'lru-cache';
import { type Access, type Actor, THIS_MACHINE } from '../../../access/index.js';
import type { Caller, Run, Vault } from '../../../platform/index.js';
import { endOf, hasPassed, now, type Period } from '../../protocol/index.js';
import { expiryOf, thumbprintOf } from './certificate.js';

/** Cadre's root, and MOSIP's names for the keys of requests, biometrics, internal requests and signatures. */
export const PURPOSES = ['ROOT', 'PARTNER', 'IDA-FIR', 'INTERNAL', 'SIGN'] as const;

export type Purpose = (typeof PURPOSES)[number];

interface Generation {
  thumbprint: string;
  pem: string;
  privatePem: string;
  issuedAt: string;
  expiresAt: string;
}

export type OwnKey = Omit<Generation, 'privatePem'> & { privateKey: KeyObject };

const ROOT_VALIDITY = { months: 120, milliseconds: 0 };
/** A successor is made when this share of a key's time is left, so that the two overlap. */
const RENEWED_WITH = 0.1;

/** Cadre's own key pairs and their certificates. Each is made when it is first needed. */
export class OwnKeys {
  readonly #parsed = new LRUCache<string, KeyObject>({ max: 50, memoMethod: (pem) => createPrivateKey(pem) });

  constructor(
    private readonly vault: Vault,
    private readonly audit: Access['audit'],
    private readonly validity: Period,
  ) {}

  /** Not to be called inside `Vault.change`, which it may need itself. */
  async current(purpose: Purpose): Promise<OwnKey> {
    const [newest] = await this.#generations(purpose);
    if (newest && !isDue(newest)) return this.#opened(newest);
    const made = await this.#make(purpose);
    const kept = await this.vault.change(async (run) => {
      const earlier = await this.#generations(purpose, run);
      // Another request or instance may have been quicker.
      return earlier[0] && earlier[0].thumbprint !== newest?.thumbprint
        ? earlier[0]
        : this.#keep(run, THIS_MACHINE, purpose, [made, ...earlier]);
    });
    return this.#opened(kept);
  }

  /** Newest first, with those that have expired or been revoked. */
  async all(purpose: Purpose): Promise<OwnKey[]> {
    return (await this.#generations(purpose)).map((generation) => this.#opened(generation));
  }

  /** Earlier keys go on working until they expire, unless they are revoked. */
  async rotate(caller: Caller, purpose: Purpose, revokes: boolean): Promise<void> {
    const made = await this.#make(purpose);
    await this.vault.change(async (run) => {
      const earlier = (await this.#generations(purpose, run)).map((old) =>
        revokes && !hasPassed(old.expiresAt) ? { ...old, expiresAt: now() } : old,
      );
      await this.#keep(
        run,
        caller,
        purpose,
        [made, ...earlier],
        revokes ? ' The earlier ones are revoked.' : '',
      );
    }, caller.idempotency);
  }

  #drawer(run?: Run) {
    const fileAs = ({ purpose }: { purpose: Purpose; generations: Generation[] }) => ({ name: purpose });
    return this.vault.collections(run)('own-key', fileAs);
  }

  async #generations(purpose: Purpose, run?: Run): Promise<Generation[]> {
    return (await this.#drawer(run).get(purpose))?.generations ?? [];
  }

  async #keep(run: Run, actor: Actor, purpose: Purpose, all: [Generation, ...Generation[]], more = '') {
    // A few ended ones stay, so that their users are told "expired" rather than "unknown".
    const generations = all.filter(({ expiresAt }, index) => index < 5 || !hasPassed(expiresAt));
    await this.#drawer(run).save({ purpose, generations });
    const detail = `Cadre has a new certificate (${all[0].thumbprint}), until ${all[0].expiresAt}.${more}`;
    await this.audit.record(actor, { action: 'partners-changed', target: purpose, detail }, run);
    return all[0];
  }

  async #make(purpose: Purpose): Promise<Generation> {
    const root = purpose === 'ROOT' ? undefined : await this.current('ROOT');
    const { privateKey, publicKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
    const { issueCertificate } = await import('./x509.js');
    const end = endOf(root ? this.validity : ROOT_VALIDITY);
    const pem = await issueCertificate({
      subject: { name: `Cadre ${purpose}`, publicKey },
      issuer: root ?? { privateKey },
      expiresAt: root && root.expiresAt < end ? root.expiresAt : end,
    });
    const certificate = new X509Certificate(pem);
    const privatePem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
    return {
      thumbprint: thumbprintOf(certificate),
      pem,
      privatePem,
      issuedAt: now(),
      expiresAt: expiryOf(certificate),
    };
  }

  #opened({ privatePem, ...rest }: Generation): OwnKey {
    return { ...rest, privateKey: this.#parsed.memo(privatePem) };
  }
}

function isDue({ issuedAt, expiresAt }: Generation): boolean {
  const end = Date.parse(expiresAt);
  return end - Date.now() <= Math.max(0, end - Date.parse(issuedAt)) * RENEWED_WITH;
}
