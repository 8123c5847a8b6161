import { ApiError, firstFew, quoted, unique } from '../../platform/index.js';
import { differences } from '../history/differences.js';
import type { Entity } from '../model/entity.js';
import { assertType } from '../model/errors.js';
import { type IfMatch, statesAsRead } from '../store/if-match.js';
import type { Edit } from '../store/edit.js';
import { applyLinks, type Link, type MappingMode } from './links.js';
import type { MappingRequest, Reference } from './requests.js';

interface MappingOptions {
  mode: MappingMode;
  /** The revision that the editor saw. */
  ifMatch: IfMatch | undefined;
}

/** Returns one link for each request, in the same order. */
export async function setMappings(
  edit: Edit,
  requests: MappingRequest[],
  options: MappingOptions,
): Promise<Link[]> {
  const { draft } = edit;
  await draft.load(
    requests.flatMap(({ parent, child }) => (child ? [parent.code, child.code] : parent.code)),
  );
  const resolve = ({ code, type }: Reference) => {
    const entity = draft.get(code);
    assertType(entity, type);
    return entity;
  };
  const links = requests.map(({ parent, child, levels }) => ({
    parent: resolve(parent),
    child: child && resolve(child),
    // Absent levels mean no levels in `replace` mode, which sets the whole mapping. `add` keeps the stored ones.
    levels: levels ?? (options.mode === 'replace' ? [] : undefined),
  }));
  if (options.ifMatch !== undefined)
    await assertUnchanged(edit, options.ifMatch, unique(links.map(({ parent }) => parent)));
  await applyLinks(links, options.mode);
  return links;
}

async function assertUnchanged(edit: Edit, ifMatch: IfMatch, parents: Entity[]): Promise<void> {
  const read = await statesAsRead(
    edit,
    ifMatch,
    parents.map(({ uid }) => uid),
  );
  const changed = parents.flatMap((parent) =>
    differences(read.get(parent.uid) ?? null, parent).length > 0 ? quoted(parent.code) : [],
  );
  if (changed.length === 0) return;
  throw new ApiError(
    'EDIT_CONFLICT',
    `${firstFew(changed)} changed after revision ${ifMatch.revision}. Read again, then repeat your edit.`,
  );
}
