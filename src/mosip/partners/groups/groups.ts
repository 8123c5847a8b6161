import { quoted } from '../../../platform/index.js';
import type { WritingDesk } from '../context.js';
import { changedFields, given } from '../fields.js';
import { newRecordId } from '../ids.js';
import type { Group } from '../records.js';
import { refuse } from '../refusals.js';
import { type Books, tag } from '../store.js';

interface GroupRequest {
  name?: string | null;
  desc?: string | null;
  isActive?: boolean | null;
}

export async function createGroup(desk: WritingDesk, request: GroupRequest): Promise<Group> {
  const id = await newRecordId(desk.books.groups);
  const group = { id, ...(await readGroup(desk.books, request)), ...desk.created() };
  await desk.note(id, `Created the policy group ${quoted(group.name)}.`);
  return desk.books.groups.save(group);
}

export async function updateGroup(desk: WritingDesk, before: Group, request: GroupRequest): Promise<Group> {
  const change = await readGroup(desk.books, request, before);
  await desk.note(before.id, `The policy group ${quoted(before.name)}: ${changedFields(before, change)}.`);
  return desk.books.groups.save({ ...before, ...change, ...desk.updated() });
}

/** By its name or its id, and only while it takes new members and policies. */
export async function activeGroup(books: Books, name: string): Promise<Group> {
  const group = (await books.groups.all(tag.name(name)))[0] ?? (await books.groups.get(name));
  return group?.active ? group : refuse('noSuchGroup', `There is no active policy group ${quoted(name)}.`);
}

/** Gives the name of a group by its id. */
export async function groupNames(books: Books): Promise<(id: string) => string> {
  const names = new Map((await books.groups.all()).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? '';
}

async function readGroup(books: Books, request: GroupRequest, before?: Group) {
  const name = given(request.name ?? before?.name, 'name');
  if ((await books.groups.all(tag.name(name))).some(({ id }) => id !== before?.id))
    refuse('groupNameTaken', `A policy group is called ${quoted(name)} already.`);
  return {
    name,
    desc: given(request.desc ?? before?.desc, 'desc'),
    active: request.isActive ?? before?.active ?? true,
  };
}
