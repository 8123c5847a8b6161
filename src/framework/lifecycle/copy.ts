import { ApiError, bestVariant, quoted, unique } from '../../platform/index.js';
import { DEFAULT_STATUS, type Entity, setOptional, withOtherNames } from '../model/entity.js';
import type { Languages } from '../model/references.js';
import type { Draft } from '../store/draft.js';
import type { Edit } from '../store/edit.js';
import { addWithGeneratedCode, addWithGeneratedCodes, copyInto } from './new-entities.js';

export interface CopyRequest {
  source: string;
  /** By default it is made from the name. */
  code: string | undefined;
  name: string;
  languages: Languages;
}

/** Copies a position with its roles and activities. The copies need the same competencies. */
export async function copyPosition({ draft, stamp }: Edit, request: CopyRequest): Promise<Entity> {
  const { language, defaultLanguage } = request.languages;
  await draft.load([request.source]);
  const source = draft.get(request.source);
  if (source.type !== 'POSITION')
    throw new ApiError(
      'TYPE_CONFLICT',
      `Only a position can be copied, and ${quoted(source.code)} has the type ${source.type}.`,
    );
  const position = await addPosition(draft, request);
  const roles = await loadChildren(draft, [source]);
  const originals = [...roles, ...(await loadChildren(draft, roles))];
  const nameOf = ({ code, variants }: Entity) =>
    bestVariant(variants, defaultLanguage, defaultLanguage)?.name ?? code;
  const copies = await addWithGeneratedCodes(
    draft,
    originals.map((each) => ({ type: each.type, name: nameOf(each) })),
  );
  const copyUids = new Map(originals.map(({ uid }, index) => [uid, copies[index]?.uid]));
  for (const [index, copy] of [position, ...copies].entries()) {
    copyInto(copy, originals[index - 1] ?? source, stamp);
    copy.children = copy.children.map((child) => ({ ...child, uid: copyUids.get(child.uid) ?? child.uid }));
  }
  setOptional(position, 'replacedByUid', undefined);
  // The original's translations and other names would name the wrong post.
  const text = bestVariant(position.variants, language, defaultLanguage);
  position.variants = text
    ? [withOtherNames({ ...text, language, name: request.name, status: DEFAULT_STATUS })]
    : [];
  return position;
}

async function addPosition(draft: Draft, { code, name }: CopyRequest): Promise<Entity> {
  if (code === undefined) return addWithGeneratedCode(draft, 'POSITION', name);
  await draft.load([code]);
  if (draft.find(code))
    throw new ApiError('ALREADY_EXISTS', `The code ${quoted(code)} is taken. Choose another.`);
  return draft.add(code, 'POSITION');
}

async function loadChildren(draft: Draft, parents: readonly Entity[]): Promise<Entity[]> {
  const uids = unique(parents.flatMap(({ children }) => children.map(({ uid }) => uid)));
  await draft.loadByUid(uids);
  return uids.flatMap((uid) => draft.findByUid(uid) ?? []);
}
