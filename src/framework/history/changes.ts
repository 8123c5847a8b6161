import type { Schemas } from '../../contract/index.js';
import { unique } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { Difference } from './differences.js';

/** The fields that hold uids, by the names under which a response gives their codes. */
const UID_FIELDS: Partial<Record<string, string>> = {
  order: 'order',
  formerUids: 'merged',
  distinctFromUids: 'distinctFrom',
  replacedByUid: 'replacedBy',
  derivedFromUid: 'derivedFrom',
};

/**
 * Returns a function that turns these differences into changes for a response.
 *
 * @param lastStates gives the children that they mention, each as it is or as it was before its deletion
 */
export async function changePresenter(
  lastStates: (uids: string[]) => Promise<Map<string, Entity>>,
  all: Difference[],
  languages: Languages,
) {
  const uids = all.flatMap(
    ({ field, child, from, to }) =>
      child ?? (field in UID_FIELDS ? ([from ?? [], to ?? []].flat() as string[]) : []),
  );
  const children = await lastStates(unique(uids));
  const codeOf = (uid: string) => children.get(uid)?.code ?? uid;

  return ({ field, language, child, from, to }: Difference): Schemas['Change'] => {
    const present = (value: Difference['to']) => {
      if (value === null || !(field in UID_FIELDS)) return value as Schemas['ChangeValue'];
      return typeof value === 'string' ? codeOf(value) : (value as string[]).map(codeOf);
    };
    const state = children.get(child ?? '');
    const childName = state ? referenceTo(state, languages).entityName : null;
    return {
      field: UID_FIELDS[field] ?? field,
      language,
      child: child && codeOf(child),
      childName,
      from: present(from),
      to: present(to),
    };
  };
}
