import type { Schemas } from '../../contract/index.js';
import { ApiError, type Past, type Run } from '../../platform/index.js';
import { presentMappedLevels } from '../entities/records.js';
import { entityAt } from '../history/past-entities.js';
import { type Entity, type Variant, variantIn } from '../model/entity.js';
import type { TypeStyle } from '../model/entity-types.js';
import { noSuchCode, noSuchVariant } from '../model/errors.js';
import { loadEntities, loadEntity } from '../store/load.js';

interface ParentWithChildren {
  parent: Entity;
  variant: Variant;
  children: Map<string, Entity>;
}

export async function readChildren(run: Run, code: string, language: string): Promise<ParentWithChildren> {
  const found = requireParent(await loadEntity(run, code), code, language);
  const children = await loadEntities(run, childUids(found.parent));
  return { ...found, children: new Map(children.map((child) => [child.uid, child])) };
}

export async function childrenAt(
  past: Past<Entity>,
  revision: number,
  code: string,
  language: string,
): Promise<ParentWithChildren> {
  const found = requireParent(await entityAt(past, code, revision, { orLater: false }), code, language);
  return { ...found, children: await past.existingAt(childUids(found.parent), revision) };
}

/** The first entity must be the parent. */
export function childrenIn(subtree: Entity[], code: string, language: string): ParentWithChildren {
  return {
    ...requireParent(subtree[0], code, language),
    children: new Map(subtree.map((each) => [each.uid, each])),
  };
}

function requireParent(parent: Entity | undefined, code: string, language: string) {
  // The old service responds with 400 here, both for an unknown code and for a missing language.
  if (!parent) throw new ApiError('NO_SUCH_VARIANT', noSuchCode(code));
  const variant = variantIn(parent, language);
  if (!variant) throw new ApiError('NO_SUCH_VARIANT', noSuchVariant(parent, language));
  return { parent, variant };
}

function childUids({ children }: Entity): string[] {
  return children.map(({ uid }) => uid);
}

export function presentChildren(
  { parent, variant, children }: ParentWithChildren,
  style: TypeStyle,
): Schemas['Parent'] {
  const heading = ({ type, code }: Entity, { name, description }: Variant) => ({
    entityType: style(type),
    entityCode: code,
    entityName: name,
    entityDescription: description,
  });
  const result: Schemas['Parent'] = {
    ...heading(parent, variant),
    language: variant.language,
    childHierarchy: [],
    untranslated: [],
  };
  for (const { uid, levels } of parent.children) {
    const child = children.get(uid);
    if (!child) continue;
    const text = variantIn(child, variant.language);
    if (text) {
      const competencies = child.type === 'COMPETENCY' ? presentMappedLevels(levels, text.levels) : null;
      result.childHierarchy.push({ ...heading(child, text), competencies });
    } else result.untranslated.push(child.code);
  }
  return result;
}
