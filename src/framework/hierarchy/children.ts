import { ApiError, type Run, type Schemas } from '../../platform/index.js';
import { presentMappedLevels } from '../entities/records.js';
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
  const parent = await loadEntity(run, code);
  // The old service answers 400 here, whether it is the code or the language that it lacks.
  if (!parent) throw new ApiError('NO_SUCH_VARIANT', noSuchCode(code));
  const variant = variantIn(parent, language);
  if (!variant) throw new ApiError('NO_SUCH_VARIANT', lacksLanguage(parent, language));
  const children = await loadEntities(
    run,
    parent.children.map(({ uid }) => uid),
  );
  return { parent, variant, children: new Map(children.map((child) => [child.uid, child])) };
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
