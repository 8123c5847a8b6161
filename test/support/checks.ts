import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';

/** Tries `check` until it passes. The limit only ends a hopeless wait; it is no speed target. */
export async function eventually(check, limitMs = 60_000) {
  for (const deadline = Date.now() + limitMs; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function ok(request) {
  const answer = await request;
  expect(answer.status, answer.errmsg).to.be.oneOf([200, 201]);
  return answer;
}

export async function refused(request, status, err, message) {
  const answer = await request;
  expect([answer.status, answer.err], answer.errmsg).to.eql([status, err]);
  expect(answer.errmsg).to.match(message);
  return answer;
}

export async function failureOf(promise) {
  const [{ status, reason }] = await Promise.allSettled([promise]);
  expect(status).to.equal('rejected');
  return reason;
}

export const revisionOf = async (cadre) => (await cadre.ready()).body.graph.revision;

export const indexed = (cadre) =>
  eventually(async () => expect((await cadre.ready()).body.search).to.include({ meilisearch: 'up', lag: 0 }));
