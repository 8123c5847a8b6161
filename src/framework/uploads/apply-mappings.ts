import {
  forEachPaced,
  groupBy,
  mapPaced,
  type Place,
  quoted,
  type SheetReport,
} from '../../platform/index.js';
import { applyLinks, type Link } from '../mappings/links.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { pairProblem } from '../model/entity-types.js';
import { noSuchCode, typeConflict } from '../model/errors.js';
import type { MappingEnd, MappingRow } from '../sheets/mapping-sheet.js';
import type { Draft } from '../store/draft.js';
import type { UploadOutcome } from './outcome.js';
import type { Upload } from './read-upload.js';

/**
 * Applies the mapping rows that have no error. A parent that has lost a row keeps its other children even in `replace`
 * mode, since that row may have named one of them.
 */
export async function applyMappingRows(
  draft: Draft,
  upload: Upload,
  mode: 'add' | 'replace',
  outcome: UploadOutcome,
): Promise<void> {
  const { report } = outcome;
  const incomplete = new Set<Entity | undefined>();
  const links = await mapPaced(upload.mappings, (row) => {
    const errorCount = report.errors.length;
    const link = linkOf(draft, row, upload, report);
    if (link && report.errors.length === errorCount && !row.isRejected) return { ...link, place: row.place };
    incomplete.add(draft.find(row.parent.code));
    if (row.child) outcome.skippedMappings += 1;
    return undefined;
  });
  const unsure = await sheetsWithUnreadRows(upload);
  for (const { parent, place } of links) if (unsure.has(place.source)) incomplete.add(parent);

  for (const isComplete of [true, false]) {
    const some = links.filter(({ parent }) => incomplete.has(parent) !== isComplete);
    await forEachPaced(await applyLinks(some, isComplete ? mode : 'add'), (change) => {
      outcome.parents.add(change.parent);
      outcome.plan.relinking(change);
    });
  }
}

/** A rejected row that gave no mapping at all may have belonged to any parent of its sheet. */
async function sheetsWithUnreadRows({ report, mappings }: Upload): Promise<Set<Place['source']>> {
  const unread = new Map(
    Array.from(
      groupBy(report.errors, ({ place }) => place.source),
      ([source, errors]) => [source, new Set(errors.map(({ place }) => place.row))],
    ),
  );
  if (unread.size > 0)
    await forEachPaced(
      mappings,
      ({ place, isRejected }) => isRejected && unread.get(place.source)?.delete(place.row),
    );
  return new Set([...unread].flatMap(([source, rows]) => (rows.size > 0 ? source : [])));
}

function linkOf(
  draft: Draft,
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
  if (!row.child) return parent && { parent, child: undefined, levels: undefined };
  const child = resolve(row.child);
  if (!parent || !child) return undefined;
  const problem = pairProblem(parent.type, child.type);
  if (problem) report.addError(row.place, 'child_entity_code', problem);
  else if (row.levels?.length && child.type !== 'COMPETENCY')
    report.warnAt(row.place, undefined, 'competency_list was ignored, since the child is not a competency.');
  else if (row.isFromDump) warnOfUndefinedLevels(child, row, report);
  return problem ? undefined : { parent, child, levels: row.levels };
}

/** The old service left such a level out of its responses, so its clients will see something new. */
function warnOfUndefinedLevels(competency: Entity, row: MappingRow, report: SheetReport): void {
  const defined = competency.variants.flatMap(({ levels }) => levels.map(({ number }) => number));
  const lacking = row.levels?.filter((level) => !defined.includes(level)) ?? [];
  if (lacking.length === 0) return;
  const message = `${quoted(competency.code)} defines no level ${lacking.join(' or ')}, so that level is shown without a name.`;
  report.warnAt(row.place, 'competency_list', message, { kind: 'undefined level' });
}
