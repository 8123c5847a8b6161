import { createPrivateKey, generateKeyPair, type KeyObject, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import { LRUCache } from 'lru-cache';
import { type Access, type Actor, LOCAL_ACTOR } from '../../../access/index.js';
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
/** A key is replaced when this fraction of its validity remains, so that the old and new keys overlap. */
const RENEWAL_FRACTION = 0.1;

/** Cadre's own key pairs and their certificates. Each is generated when it is first needed. */
export class OwnKeys {
  readonly #parsed = new LRUCache<string, KeyObject>({ max: 50, memoMethod: (pem) => createPrivateKey(pem) });

  constructor(
    private readonly vault: Vault,
    private readonly audit: Access['audit'],
    private readonly validity: Period,
  ) {}

  /** Must not be called inside `Vault.change`: it may start one itself to store a new key, and would deadlock. */
  async current(purpose: Purpose): Promise<OwnKey> {
    const [newest] = await this.#generations(purpose);
    if (newest && !isDueForRenewal(newest)) return this.#toOwnKey(newest);
    const generated = await this.#generate(purpose);
    const saved = await this.vault.change(async (run) => {
      const earlier = await this.#generations(purpose, run);
      // Another request or instance may have stored a new key in the meantime. If so, that key is used.
      return earlier[0] && earlier[0].thumbprint !== newest?.thumbprint
        ? earlier[0]
        : this.#save(run, LOCAL_ACTOR, purpose, [generated, ...earlier]);
    });
    return this.#toOwnKey(saved);
  }

  /** Returns the keys newest first, including expired and revoked ones. */
  async all(purpose: Purpose): Promise<OwnKey[]> {
    return (await this.#generations(purpose)).map((generation) => this.#toOwnKey(generation));
  }

  /** Earlier keys stay valid until they expire, unless they are revoked. */
  async rotate(caller: Caller, purpose: Purpose, revokeEarlier: boolean): Promise<void> {
    const generated = await this.#generate(purpose);
    await this.vault.change(async (run) => {
      const earlier = (await this.#generations(purpose, run)).map((old) =>
        revokeEarlier && !hasPassed(old.expiresAt) ? { ...old, expiresAt: now() } : old,
      );
      await this.#save(
        run,
        caller,
        purpose,
        [generated, ...earlier],
        revokeEarlier ? ' The earlier ones are revoked.' : '',
      );
    }, caller.idempotency);
  }

  #collection(run?: Run) {
    const indexFieldsOf = ({ purpose }: { purpose: Purpose; generations: Generation[] }) => ({
      name: purpose,
    });
    return this.vault.collections(run)('own-key', indexFieldsOf);
  }

  async #generations(purpose: Purpose, run?: Run): Promise<Generation[]> {
    return (await this.#collection(run).get(purpose))?.generations ?? [];
  }

  async #save(
    run: Run,
    actor: Actor,
    purpose: Purpose,
    all: [Generation, ...Generation[]],
    extraDetail = '',
  ) {
    // The newest few keys are kept after they expire, so that their users are told "expired" rather than "unknown".
    const generations = all.filter(({ expiresAt }, index) => index < 5 || !hasPassed(expiresAt));
    await this.#collection(run).save({ purpose, generations });
    const detail = `Cadre has a new certificate (${all[0].thumbprint}), until ${all[0].expiresAt}.${extraDetail}`;
    await this.audit.record(actor, { action: 'partners-changed', target: purpose, detail }, run);
    return all[0];
  }

  async #generate(purpose: Purpose): Promise<Generation> {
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

  #toOwnKey({ privatePem, ...rest }: Generation): OwnKey {
    return { ...rest, privateKey: this.#parsed.memo(privatePem) };
  }
}

function isDueForRenewal({ issuedAt, expiresAt }: Generation): boolean {
  const end = Date.parse(expiresAt);
  return end - Date.now() <= Math.max(0, end - Date.parse(issuedAt)) * RENEWAL_FRACTION;
}
