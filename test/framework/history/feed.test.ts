import { expect } from 'chai';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { newUser, useAccounts, withAccounts } from '../../support/accounts.js';
import { startCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { variant } from '../../support/framework.js';

describe('the change feed as server-sent events', () => {
  const cadre = useAccounts();
  let reader;

  async function listen(url, query = '', headers = {}) {
    const response = await fetch(`${url}/v1/entity/changes${query}`, {
      headers: { accept: 'text/event-stream', ...bearer(reader.token), ...headers },
    });
    const events = response.body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())
      .getReader();
    async function take(count) {
      const taken = [];
      while (taken.length < count) taken.push((await events.read()).value);
      return taken;
    }
    return {
      take,
      ids: async (count) => (await take(count)).map(({ id }) => Number(id)),
      close: () => events.cancel(),
    };
  }

  before(async () => {
    reader = await newUser(cadre, 'reader', 'READER');
    for (const code of ['R1', 'R2']) await ok(cadre.create(variant(code)));
  });

  it('sends missed revisions and then those of any instance, without a gap, and ends with the server', async () => {
    const other = await startCadre(withAccounts());
    const feeds = [
      await listen(other.url, '?since=0'),
      await listen(other.url),
      await listen(other.url, '?since=0', { 'last-event-id': '1' }),
    ];
    await Promise.all(
      [3, 4, 5, 6].map((number) => ok([cadre, other][number % 2].create(variant(`R${number}`)))),
    );
    expect([await feeds[0].ids(6), await feeds[1].ids(4), await feeds[2].ids(5)]).to.eql([
      [1, 2, 3, 4, 5, 6],
      [3, 4, 5, 6],
      [2, 3, 4, 5, 6],
    ]);
    await feeds[2].close();
    await other.stop();
    expect(await feeds[0].take(1)).to.eql([undefined]);
  });

  it('needs a signed-in reader to read a past revision, however the parameter is spelt', async () => {
    for (const route of [
      'items/R1/hierarchy?asOf=1',
      'items/R1/hierarchy?AS_OF=1',
      'export?format=csv&asof=1',
    ]) {
      await refused(cadre.nobody.send('GET', `/v1/entity/${route}`), 401, 'UNAUTHENTICATED', /^Sign in/);
      await ok(reader.send('GET', `/v1/entity/${route}`));
    }
  });

  it('sends the same data as the paged route, and stops once its user is deactivated', async () => {
    const feed = await listen(cadre.url, '?since=5');
    expect(JSON.parse((await feed.take(1))[0].data)).to.eql(
      (await cadre.get('changes', { since: 5 })).result.entity[0],
    );
    await ok(cadre.send('POST', '/v1/users/reader/deactivate'));
    await ok(cadre.create(variant('R7')));
    const [last, end] = await feed.take(2);
    expect([last.event, JSON.parse(last.data).params.err, end]).to.eql([
      'error',
      'UNAUTHENTICATED',
      undefined,
    ]);
  });
});
