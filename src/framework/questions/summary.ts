import type { Schemas } from '../../contract/index.js';
import type { EntityType } from '../model/entity-types.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { pageOf, type Scope, styledReference } from './scope.js';

/** One page of entities, each with how many roles, activities and competencies are below it. */
export async function readSummary(snapshot: Snapshot, scope: Scope): Promise<Schemas['Summary']> {
  const { total, entity } = await pageOf(snapshot.ofType(scope.type), scope, (subject) => {
    const [, ...below] = snapshot.layersFrom(subject);
    const countOf = (type: EntityType) => below.find(([first]) => first?.type === type)?.length ?? 0;
    return {
      ...styledReference(subject, scope),
      roles: countOf('ROLE'),
      activities: countOf('ACTIVITY'),
      competencies: countOf('COMPETENCY'),
    };
  });
  return { count: entity.length, total, entity };
}
