import { quoted } from '../../../platform/index.js';
import type { WriteContext } from '../context.js';
import { changedFields, requiredText } from '../fields.js';
import { newRecordId } from '../ids.js';
import type { Group } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import { type Store, tag } from '../store.js';

interface GroupRequest {
  name?: string | null;
  desc?: string | null;
  isActive?: boolean | null;
}

export async function createGroup(context: WriteContext, request: GroupRequest): Promise<Group> {
  const id = await newRecordId(context.store.groups);
  const group = { id, ...(await readGroup(context.store, request)), ...context.created() };
  await context.recordChange(id, `Created the policy group ${quoted(group.name)}.`);
  return context.store.groups.save(group);
}

export async function updateGroup(
  context: WriteContext,
  before: Group,
  request: GroupRequest,
): Promise<Group> {
  const change = await readGroup(context.store, request, before);
  await context.recordChange(
    before.id,
    `The policy group ${quoted(before.name)}: ${changedFields(before, change)}.`,
  );
  return context.store.groups.save({ ...before, ...change, ...context.updated() });
}

/** Finds a group by its name or id. Only an active group is found, because no other accepts members or policies. */
export async function activeGroup(store: Store, name: string, inactiveCode?: string): Promise<Group> {
  const group = (await store.groups.all(tag.name(name)))[0] ?? (await store.groups.get(name));
  if (group?.active) return group;
  const refusal = new Refusal('noSuchGroup', `There is no active policy group ${quoted(name)}.`);
  throw group && inactiveCode
    ? refusal.precededBy({ errorCode: inactiveCode, message: refusal.message })
    : refusal;
}

/** Returns a function that looks up a group's name by its id. */
export async function groupNames(store: Store): Promise<(id: string) => string> {
  const names = new Map((await store.groups.all()).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? '';
}

async function readGroup(store: Store, request: GroupRequest, before?: Group) {
  const name = requiredText(request.name ?? before?.name, 'name');
  if ((await store.groups.all(tag.name(name))).some(({ id }) => id !== before?.id))
    refuse('groupNameTaken', `A policy group is called ${quoted(name)} already.`);
  return {
    name,
    desc: requiredText(request.desc ?? before?.desc, 'desc'),
    active: request.isActive ?? before?.active ?? true,
  };
}
