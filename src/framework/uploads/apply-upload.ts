import {
  ApiError,
  counted,
  firstFew,
  placeName,
  type Schemas,
  type SheetReport,
} from '../../platform/index.js';
import { applyLinks, type Link } from '../mappings/links.js';
import { type Entity, variantIn } from '../model/entity.js';
import { pairFault } from '../model/entity-types.js';
import { noSuchCode, typeConflict } from '../model/faults.js';
import { addVariant, updateVariant } from '../model/variant-patch.js';
import type { Draft } from '../store/draft.js';
import type { Edit } from '../store/store.js';
import type { EntityRow } from './entity-sheet.js';
import type { MappingEnd, MappingRow } from './mapping-sheet.js';
import type { Upload } from './read-upload.js';

export interface UploadModes {
  entities?: 'create' | 'upsert';
  mappings?: 'replace' | 'add';
}

export interface UploadOutcome {
  /** The entity of each of the upload's entity rows, in their order. */
  entities: Entity[];
  variants: Schemas['VariantCounts'];
  mappings: Schemas['MappingCounts'];
  warnings: string[];
}

/** Entities go first, so that mappings can name those that come with them. */
export async function applyUpload(edit: Edit, upload: Upload, modes: UploadModes): Promise<UploadOutcome> {
  const { draft } = edit;
  // The transaction may be tried again, and must then start from the same report.
  const report = upload.report.copy();
  await draft.load(upload.entities.map(({ code }) => code));
  const entities = entitiesOf(draft, upload.entities, report);
  if (modes.entities !== 'upsert') requireNoDuplicates(draft, upload.entities);
  const variants = { created: 0, updated: 0, unchanged: 0 };
  for (const row of upload.entities) variants[storeRow(edit, row)] += 1;

  await draft.load(upload.mappings.flatMap(({ parent, child }) => [parent.code, child.code]));
  const links = upload.mappings.flatMap((row) => linkOf(draft, row, report) ?? []);
  report.throwIfFaulty();
  return {
    entities,
    variants,
    mappings: applyLinks(links, modes.mappings ?? 'replace'),
    warnings: report.warnings,
  };
}

function entitiesOf(draft: Draft, rows: EntityRow[], report: SheetReport): Entity[] {
  const faultsOfTheSheet = report.faults;
  const entities = rows.map(({ code, type, place }) => {
    const entity = draft.find(code) ?? draft.add(code, type);
    const conflict = typeConflict(entity, type);
    if (conflict) report.problem(place, 'entity_type', conflict);
    return entity;
  });
  // Mappings are not checked against a faulty entity sheet: the codes of its bad rows would all seem unknown.
  if (rows.length > 0) report.throwIfFaulty(faultsOfTheSheet > 0 ? 'INVALID_SHEET' : 'TYPE_CONFLICT');
  return entities;
}

function requireNoDuplicates(draft: Draft, rows: EntityRow[]): void {
  const duplicates = rows.flatMap(({ code, language }) => {
    const entity = draft.get(code);
    return variantIn(entity, language) ? { code: entity.code, languageCode: language } : [];
  });
  if (duplicates.length === 0) return;
  const names = firstFew(duplicates.map(({ code, languageCode }) => `${code} (${languageCode})`));
  const message = `Duplicate entry found in ${counted(duplicates.length, 'row')}: ${names}. Nothing was stored. To update what exists, upload entities with mode=upsert.`;
  throw new ApiError('DUPLICATE_ENTRY', message, { result: duplicates });
}

function storeRow(
  { draft, stamp }: Edit,
  { code, language, patch }: EntityRow,
): keyof Schemas['VariantCounts'] {
  const entity = draft.get(code);
  const variant = variantIn(entity, language);
  if (variant) return updateVariant(entity, variant, patch, stamp) ? 'updated' : 'unchanged';
  addVariant(entity, language, patch, stamp);
  return 'created';
}

function linkOf(draft: Draft, row: MappingRow, report: SheetReport): Link | undefined {
  const resolve = ({ side, code, type }: MappingEnd) => {
    const entity = draft.find(code);
    const conflict = entity && typeConflict(entity, type);
    if (!entity) report.problem(row.place, `${side}_entity_code`, noSuchCode(code));
    if (conflict) report.problem(row.place, `${side}_entity_type`, conflict);
    return conflict ? undefined : entity;
  };
  const [parent, child] = [resolve(row.parent), resolve(row.child)];
  if (!parent || !child) return undefined;
  const fault = pairFault(parent.type, child.type);
  if (fault) report.problem(row.place, 'child_entity_code', fault);
  else if (row.levels?.length && child.type !== 'COMPETENCY') {
    report.warn(`${placeName(row.place)}: competency_list was ignored, since the child is not a competency.`);
  }
  return { parent, child, levels: row.levels };
}
