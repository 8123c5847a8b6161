import type { Schemas } from '../../contract/index.js';
import { ApiError, type Past, type Run } from '../../platform/index.js';
import { presentMappedLevels } from '../entities/records.js';
import { entityAt } from '../history/past-entities.js';
import { type Entity, type Variant, variantIn } from '../model/entity.js';
import type { TypeStyle } from '../model/entity-types.js';
import { lacksLanguage, noSuchCode } from '../model/faults.js';
import { loadEntities, loadEntity } from '../store/load.js';

interface Family {
  parent: Entity;
  variant: Variant;
  children: Map<string, Entity>;
}

export async function readFamily(run: Run, code: string, language: string): Promise<Family> {
  const head = headOfFamily(await loadEntity(run, code), code, language);
  const children = await loadEntities(run, childUids(head.parent));
  return { ...head, children: new Map(children.map((child) => [child.uid, child])) };
}

export async function familyAt(
  past: Past<Entity>,
  revision: number,
  code: string,
  language: string,
): Promise<Family> {
  const head = headOfFamily(await entityAt(past, code, revision), code, language);
  return { ...head, children: await past.existingAt(childUids(head.parent), revision) };
}

function headOfFamily(parent: Entity | undefined, code: string, language: string) {
  // The old service answers 400 here, whether it is the code or the language that it lacks.
  if (!parent) throw new ApiError('NO_SUCH_VARIANT', noSuchCode(code));
  const variant = variantIn(parent, language);
  if (!variant) throw new ApiError('NO_SUCH_VARIANT', lacksLanguage(parent, language));
  return { parent, variant };
}

function childUids({ children }: Entity): string[] {
  return children.map(({ uid }) => uid);
}

export function presentFamily({ parent, variant, children }: Family, style: TypeStyle): Schemas['Parent'] {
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
