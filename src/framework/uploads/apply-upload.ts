import { isDeepStrictEqual } from 'node:util';
import { forEachPaced, quoted } from '../../platform/index.js';
import type { GuidanceByLanguage } from '../content/word-lists.js';
import { keyOf } from '../model/codes.js';
import { type Variant, variantIn } from '../model/entity.js';
import { typeConflict } from '../model/errors.js';
import { jsonText } from '../model/inputs.js';
import { parseProperties } from '../model/properties.js';
import { addVariant, updateVariant, type VariantPatch } from '../model/variant-patch.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { Edit } from '../store/edit.js';
import { applyMappingRows } from './apply-mappings.js';
import type { UploadOutcome } from './outcome.js';
import { Plan } from './plan.js';
import type { Upload } from './read-upload.js';

export interface ApplyOptions {
  /** Whether to update the variants that exist, or to refuse them. If undefined, each row's layout decides. */
  upsert?: boolean;
  /** Keeps the other children of each parent. */
  add?: boolean;
  dryRun?: boolean;
  /** With this, the plan of a dry run has the advice of the checks on content. */
  guidance?: GuidanceByLanguage;
}

/** Applies every valid row to the draft, and reports the others. It is for the caller to store the draft or not. */
export async function applyUpload(edit: Edit, upload: Upload, options: ApplyOptions): Promise<UploadOutcome> {
  // The report is copied, because the transaction may be retried and each attempt must start from the same report.
  const outcome: UploadOutcome = {
    entities: new Set(),
    parents: new Set(),
    skippedMappings: 0,
    duplicates: [],
    plan: new Plan(options.dryRun ?? false, options.guidance),
    report: upload.report.copy(),
  };
  // Entities are applied first, so that mappings can refer to entities that the same upload creates.
  await edit.draft.load(codesIn(upload));
  await forEachPaced(upload.entities, (row) => {
    applyRow(edit, row, options, outcome);
  });
  await applyMappingRows(edit.draft, upload, options.add ? 'add' : 'replace', outcome);
  return outcome;
}

function* codesIn({ entities, mappings }: Upload): Generator<string> {
  for (const { code } of entities) yield code;
  for (const { parent, child } of mappings) yield* child ? [parent.code, child.code] : [parent.code];
}

function applyRow(
  { draft, stamp }: Edit,
  row: EntityRow,
  { upsert }: ApplyOptions,
  outcome: UploadOutcome,
): void {
  const { report, plan } = outcome;
  const { place, type, language, ifStored } = row;
  const entity = draft.find(row.code) ?? draft.add(row.code, type);
  const { code } = entity;
  const variant = variantIn(entity, language);
  const errorCount = report.errors.length;
  const conflict = typeConflict(entity, type);
  const isFormerCode = keyOf(code) !== keyOf(row.code);
  if (isFormerCode && entity.formerUids && variant && !conflict) {
    // The row is most likely that of the duplicate, whose text must not replace the survivor's.
    report.warnAt(
      place,
      undefined,
      `${quoted(row.code)} is now ${quoted(code)}, after a merge, so this row was skipped.`,
    );
    return;
  }
  if (isFormerCode)
    report.warnAt(
      place,
      undefined,
      `${quoted(row.code)} has been renamed, so this row is for ${quoted(code)}.`,
    );
  if (!isFormerCode && code !== row.code) {
    const message = `${quoted(row.code)} differs from ${quoted(code)} only in letter case, so they are one entity.`;
    report.warnAt(place, 'code', message, { kind: 'letter case' });
  }
  if (conflict) report.addError(place, 'entity_type', conflict, 'TYPE_CONFLICT');
  if (report.errors.length > errorCount) return;

  const patch = withProperties(row, variant);
  const mayUpdate = upsert ?? ifStored === 'update';
  if (!variant) plan.variant('created', { code, type, variant: addVariant(entity, language, patch, stamp) });
  else if (mayUpdate || (ifStored && !updateVariant(entity, { ...variant }, patch, stamp))) {
    const before = { ...variant };
    const isChanged = updateVariant(entity, variant, patch, stamp);
    plan.variant(isChanged ? 'updated' : 'unchanged', { code, type, variant }, before);
  } else {
    outcome.duplicates.push({ code, languageCode: language });
    const message = `${quoted(code)} exists already in ${language}. To update it, use mode=upsert (--upsert).`;
    report.addError(place, 'code', message, 'DUPLICATE_ENTRY');
    return;
  }
  outcome.entities.add(entity);
}

function withProperties(
  { patch, properties, outdatedProperties }: EntityRow,
  stored: Variant | undefined,
): VariantPatch {
  if (!properties) return patch;
  const given = patch.additionalProperties;
  const before = parseProperties(given === undefined ? stored?.additionalProperties : given) ?? {};
  const merged = Object.fromEntries(
    Object.entries({ ...before, ...properties }).filter(([name]) =>
      Object.hasOwn(properties, name) ? properties[name] !== null : !outdatedProperties?.test(name),
    ),
  );
  if (isDeepStrictEqual(before, merged)) return patch;
  return { ...patch, additionalProperties: Object.keys(merged).length > 0 ? jsonText(merged) : null };
}
