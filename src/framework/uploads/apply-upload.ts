import { forEachPaced, mapPaced, placeName, quoted, type SheetReport } from '../../platform/index.js';
import { applyLinks, type Link } from '../mappings/links.js';
import { keyOf } from '../model/codes.js';
import { type Entity, variantIn } from '../model/entity.js';
import { pairProblem } from '../model/entity-types.js';
import { noSuchCode, typeConflict } from '../model/errors.js';
import { addVariant, updateVariant } from '../model/variant-patch.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { MappingEnd, MappingRow } from '../sheets/mapping-sheet.js';
import type { Edit } from '../store/store.js';
import { Plan } from './plan.js';
import type { Upload } from './read-upload.js';

export interface ApplyOptions {
  /** Updates the variants that exist, instead of refusing them. */
  upsert?: boolean;
  /** Keeps the other children of each parent. */
  add?: boolean;
  dryRun?: boolean;
}

export interface UploadOutcome {
  /** The entities that the entity rows name, in row order. */
  entities: Set<Entity>;
  duplicates: { code: string; languageCode: string }[];
  plan: Plan;
  report: SheetReport;
}

/** Applies every valid row to the draft and reports the others. The caller must abort if the report has any problem. */
export async function applyUpload(edit: Edit, upload: Upload, options: ApplyOptions): Promise<UploadOutcome> {
  const { draft } = edit;
  // The report is copied, because the transaction may be retried and each attempt must start from the same report.
  const outcome: UploadOutcome = {
    entities: new Set(),
    duplicates: [],
    plan: new Plan(options.dryRun ?? false),
    report: upload.report.copy(),
  };
  // Entities are applied first, so that mappings can refer to entities that the same upload creates.
  await draft.load(codesIn(upload));
  await forEachPaced(upload.entities, (row) => {
    applyRow(edit, row, options, outcome);
  });
  const links = await mapPaced(upload.mappings, (row) => linkOf(edit, row, upload, outcome.report));
  await forEachPaced(await applyLinks(links, options.add ? 'add' : 'replace'), (relinking) => {
    outcome.plan.relinking(relinking);
  });
  return outcome;
}

function* codesIn({ entities, mappings }: Upload): Generator<string> {
  for (const { code } of entities) yield code;
  for (const { parent, child } of mappings) yield* [parent.code, child.code];
}

function applyRow(
  { draft, stamp }: Edit,
  row: EntityRow,
  { upsert }: ApplyOptions,
  outcome: UploadOutcome,
): void {
  const { place, type, language, patch } = row;
  const entity = draft.find(row.code) ?? draft.add(row.code, type);
  const { code } = entity;
  const variant = variantIn(entity, language);
  const conflict = typeConflict(entity, type);
  outcome.entities.add(entity);
  if (keyOf(code) !== keyOf(row.code))
    outcome.report.warn(
      `${placeName(place)}: ${quoted(row.code)} has been renamed, so this row is for ${quoted(code)}.`,
    );
  if (conflict) outcome.report.addError(place, 'entity_type', conflict, 'TYPE_CONFLICT');
  else if (!variant)
    outcome.plan.variant('created', { code, type, variant: addVariant(entity, language, patch, stamp) });
  else if (upsert) {
    const before = { ...variant };
    outcome.plan.variant(
      updateVariant(entity, variant, patch, stamp) ? 'updated' : 'unchanged',
      { code, type, variant },
      before,
    );
  } else {
    outcome.duplicates.push({ code, languageCode: language });
    const message = `${quoted(code)} exists already in ${language}. To update it, use mode=upsert.`;
    outcome.report.addError(place, 'code', message, 'DUPLICATE_ENTRY');
  }
}

function linkOf(
  { draft }: Edit,
  row: MappingRow,
  { invalidKeys }: Upload,
  report: SheetReport,
): Link | undefined {
  const resolve = ({ side, code, type }: MappingEnd) => {
    const entity = draft.find(code);
    const conflict = entity && typeConflict(entity, type);
    if (!entity && !invalidKeys.has(keyOf(code)))
      report.addError(row.place, `${side}_entity_code`, noSuchCode(code));
    if (conflict) report.addError(row.place, `${side}_entity_type`, conflict, 'TYPE_CONFLICT');
    return conflict ? undefined : entity;
  };
  const parent = resolve(row.parent);
  const child = resolve(row.child);
  if (!parent || !child) return undefined;
  const problem = pairProblem(parent.type, child.type);
  if (problem) report.addError(row.place, 'child_entity_code', problem);
  else if (row.levels?.length && child.type !== 'COMPETENCY') {
    report.warn(`${placeName(row.place)}: competency_list was ignored, since the child is not a competency.`);
  }
  return problem ? undefined : { parent, child, levels: row.levels };
}
