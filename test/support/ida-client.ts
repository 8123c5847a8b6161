import {
  createCipheriv,
  createDecipheriv,
  createHash,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
  randomInt,
  sign,
  X509Certificate,
} from 'node:crypto';
import { expect } from 'chai';
import { authenticationApi } from '../../src/mosip/identity/index.js';
import { mosipClients } from './mosip.js';

// A partner's side of the protocol. It shares no code with the server, so that a mistake in either makes a test fail.

export const idaClient = await mosipClients(authenticationApi, '/idauthentication/v1');

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
export const hex = (bytes) => bytes.toString('hex').toUpperCase();
export const secondsAgo = (seconds) => new Date(Date.now() - seconds * 1000).toISOString();
export const newTransaction = () => String(randomInt(1e10)).padStart(10, '0');

const url64 = (bytes) => Buffer.from(bytes).toString('base64url');

export function jws(signer, payload, { isDetached = false, ...header } = {}) {
  const head = url64(JSON.stringify({ alg: 'RS256', x5c: [signer.der.toString('base64')], ...header }));
  const signature = sign('sha256', Buffer.from(`${head}.${url64(payload)}`), signer.privateKey);
  return [head, isDetached ? '' : url64(payload), url64(signature)].join('.');
}

export function sessionWith(pem) {
  const key = randomBytes(32);
  const { publicKey, raw } = new X509Certificate(pem);
  function encrypt(bytes, nonce, aad = Buffer.alloc(0)) {
    const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(aad);
    return Buffer.concat([cipher.update(bytes), cipher.final(), cipher.getAuthTag()]);
  }
  return {
    thumbprint: url64(sha256(raw)),
    sessionKey: url64(publicEncrypt({ key: publicKey, oaepHash: 'sha256' }, key)),
    encrypt,
    seal: (text, nonce = randomBytes(16)) => url64(Buffer.concat([encrypt(text, nonce), nonce])),
  };
}

export function openKyc({ sessionKey, identity }, { privateKey }) {
  const key = privateDecrypt({ key: privateKey, oaepHash: 'sha256' }, Buffer.from(sessionKey, 'base64url'));
  const bytes = Buffer.from(identity, 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(-16)).setAuthTag(
    bytes.subarray(-32, -16),
  );
  return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(0, -32)), decipher.final()]).toString());
}

/**
 * Makes a client for one sender. A call's last argument overrides fields of the body. Its `wire` overrides the rest:
 * `url`, the three credentials in the path, `signer`, `pem`, `headers`, `header` (of the JWS), `plain` and `digest`.
 */
export function sender(defaults) {
  function prepare(service, individualId, block, { wire, ...fields } = {}) {
    const { url, signer, pem, isInternal, header, headers, plain, digest, ...path } = {
      ...defaults,
      ...wire,
    };
    const body = {
      id: `mosip.identity.${service}${isInternal ? '.internal' : ''}`,
      version: '1.0',
      individualId,
      transactionID: newTransaction(),
      requestTime: secondsAgo(0),
    };
    if (block) {
      const session = sessionWith(pem);
      const text = plain ?? JSON.stringify({ timestamp: secondsAgo(0), ...block });
      Object.assign(body, {
        consentObtained: true,
        thumbprint: session.thumbprint,
        requestSessionKey: session.sessionKey,
      });
      Object.assign(body, {
        request: session.seal(text),
        requestHMAC: session.seal(digest ?? hex(sha256(text))),
      });
    }
    const text = JSON.stringify({ ...body, ...fields });
    const route = isInternal
      ? `/internal/${service}`
      : `/${service}/${path.licenceKey}/${path.partnerId}/${path.apiKey}`;
    const all = {
      'content-type': 'application/json',
      authorization: 'Authorization',
      signature: jws(signer, text, { isDetached: true, ...header }),
      ...headers,
    };
    const given = Object.fromEntries(Object.entries(all).filter(([, value]) => value));
    return (to = url, sent = text) => idaClient(to).send('POST', route, { body: sent, headers: given });
  }
  return {
    prepare,
    auth: (...request) => prepare('auth', ...request)(),
    kyc: (...request) => prepare('kyc', ...request)(),
    otp: (id, fields) => prepare('otp', id, undefined, { otpChannel: ['phone'], ...fields })(),
  };
}

/** Expects the error `IDA-<code>`, in a response that has no success status, token or attribute. */
export async function failed(request, code, message = /\w+ \w+/) {
  const response = await request;
  expect([response.status, response.errorCode], `${response.about}: ${response.message}`).to.eql([
    200,
    `IDA-${code}`,
  ]);
  expect(response.message).to.match(message);
  expect(Object.values(response.body.response ?? {}).filter(Boolean)).to.eql([]);
  return response;
}

export const codesIn = ({ body }) => body.errors.map(({ errorCode }) => errorCode.slice(4));
