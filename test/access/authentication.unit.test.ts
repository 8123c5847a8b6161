import { expect } from 'chai';
import { jwtVerify, SignJWT, UnsecuredJWT } from 'jose';
import {
  SESSION_TOKEN_TYPE,
  signSessionToken,
  verifySessionToken,
} from '../../src/access/sessions/session-token.js';
import { Keyring } from '../../src/platform/sealing/keyring.js';

describe("a session's token", () => {
  const keyring = new Keyring('a secret key for tests and for nothing else');
  const { id, signing } = keyring.current;
  const claims = { sid: 'one', sub: 'लिपिक', iat: 1, exp: 2 ** 33 };
  const fromJose = (alg) =>
    new SignJWT(claims).setProtectedHeader({ alg, typ: SESSION_TOKEN_TYPE, kid: id }).sign(signing);

  it('is the JWT that jose signs and verifies', async () => {
    expect((await jwtVerify(signSessionToken(keyring, claims), signing)).payload).to.eql(claims);
    expect(verifySessionToken(keyring, await fromJose('HS256'))).to.eql(claims);
  });

  it('is refused with any character changed, or with another algorithm', async () => {
    const token = signSessionToken(keyring, claims);
    const changed = Array.from(
      token,
      (old, at) => token.slice(0, at) + (old === 'A' ? 'B' : 'A') + token.slice(at + 1),
    );
    for (const forged of [
      ...changed,
      `${token}.`,
      '',
      await fromJose('HS512'),
      new UnsecuredJWT(claims).encode(),
    ])
      expect(() => verifySessionToken(keyring, forged)).to.throw(/not valid/);
  });
});
