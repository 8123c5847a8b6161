import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { csv, draw } from '../../support/framework.js';

describe("GraphQL's time limit", () => {
  const cadre = useCadre({ meilisearch: null, env: { CADRE_GRAPHQL_TIMEOUT_SECONDS: '1' } });

  it('ends a query that would run for hours', async () => {
    const roles = Array.from({ length: 30 }, (_, n) => `R${n}`);
    const positions = roles.map((role) => role.replace('R', 'P'));
    await draw(cadre, ...roles, ...positions);
    await ok(
      cadre.uploadMappings(
        csv(
          positions.flatMap((parent) =>
            roles.map((child) => ({ parent_entity_code: parent, child_entity_code: child })),
          ),
        ),
      ),
    );
    // A filter returns no objects, so only the time limit can stop this query.
    const where = `${'{ roles: { some: { positions: { some: '.repeat(4)}{ name: { contains: "nowhere" } }${' } } } }'.repeat(4)}`;
    const { status, body } = await cadre.graphql(`{ positions(where: ${where}) { code } }`);
    expect([status, body.errors[0].message]).to.eql([
      400,
      'The query took longer than the time limit of 1 s. Ask for less, with limit or where.',
    ]);
  });
});
