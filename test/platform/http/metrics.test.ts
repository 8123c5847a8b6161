import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { eventually, indexed, ok } from '../../support/checks.js';
import { variant } from '../../support/framework.js';

describe('GET /metrics', () => {
  const cadre = useCadre();
  const lines = async () => (await ok(cadre.send('GET', '/metrics'))).body.split('\n');
  const leaseUntil = (until) =>
    cadre.cypher(
      "MERGE (lease:Lease {name: 'framework-search'}) SET lease.holder = 'another', lease.until = $until",
      { until },
    );

  it('counts the revisions that the index lacks', async () => {
    await ok(cadre.create(variant('R1')));
    await indexed(cadre);
    // While another instance seems to be indexing, this one leaves the index alone, once its own lease is stale.
    await leaseUntil(Date.now() + 600_000);
    await sleep(2100);
    for (const code of ['R2', 'R3']) await ok(cadre.create(variant(code)));
    expect(await lines()).to.include.members([
      'cadre_graph_up 1',
      'cadre_guard_active 1',
      'cadre_revision 3',
      'cadre_search_index_up 1',
      'cadre_search_index_lag_revisions 2',
      'cadre_request_duration_seconds_count{operation="createEntity",status="201"} 3',
    ]);
    await leaseUntil(0);
    await eventually(async () => expect(await lines()).to.include('cadre_search_index_lag_revisions 0'));
  });
});
