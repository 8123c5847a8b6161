import { Type } from '@sinclair/typebox';
import { nameKey, readUsername } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { oneOf, optional } from '../../protocol/index.js';
import { PM, routesOf, type WritingDesk } from '../context.js';
import { given, MAYBE_TEXT, MESSAGE, text, TEXT } from '../fields.js';
import { newAccountName } from '../ids.js';
import { ADMINISTER } from '../permissions.js';
import { refuse } from '../refusals.js';
import { activeGroup, groupNames } from './groups.js';

const { question, change } = routesOf('Managers');

const MANAGER = Type.Object({ managerId: TEXT, policyGroupId: TEXT, policyGroup: TEXT });

export const MANAGER_ROUTES = [
  change(ADMINISTER, {
    endpoint: `POST ${PM}/managers`,
    summary: "Create a manager's account, in a group",
    request: Type.Object({
      role: oneOf(['PARTNER_MANAGER', 'POLICY_MANAGER']),
      policyGroup: text(),
      managerId: optional(text(100)),
      password: optional(text(1000)),
    }),
    response: Type.Object({ ...MANAGER.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ request: { role, policyGroup, managerId, password } }, desk) {
      const username = await newAccountName(desk, managerId);
      const manager = await assign(desk, username, policyGroup);
      return {
        ...manager,
        passwordSecret: await desk.enrolment.open(desk.run, desk.caller, username, role, password),
      };
    },
  }),
  change(ADMINISTER, {
    endpoint: `PUT ${PM}/managers/{id}`,
    summary: 'Give an account its group, in place of any other',
    request: Type.Object({ policyGroup: text() }),
    response: MANAGER,
    handle: ({ params, request }, desk) => assign(desk, readUsername(params.id), request.policyGroup),
  }),
  change(ADMINISTER, {
    endpoint: `DELETE ${PM}/managers/{id}`,
    summary: 'Take a manager out of their group',
    response: MESSAGE,
    async handle({ params: { id } }, desk) {
      const manager = await desk.books.managers.get(nameKey(id));
      await desk.books.managers.delete(manager ?? refuse('invalid', `There is no manager ${quoted(id)}.`));
      await desk.note(id, 'Taken out of their policy group.');
      return { message: 'The manager has no group now.' };
    },
  }),
  question(ADMINISTER, {
    endpoint: `GET ${PM}/managers`,
    summary: 'The managers and their groups',
    response: Type.Object({ managers: Type.Array(MANAGER) }),
    async handle(_, { books }) {
      const nameOf = await groupNames(books);
      const managers = (await books.managers.all()).map(({ username, groupId }) => ({
        managerId: username,
        policyGroupId: groupId,
        policyGroup: nameOf(groupId),
      }));
      return { managers: managers.sort((one, other) => one.managerId.localeCompare(other.managerId, 'en')) };
    },
  }),
];

/** The account need not be Cadre's own: an identity provider may hold it. */
async function assign(desk: WritingDesk, username: string, groupName: string) {
  const group = await activeGroup(desk.books, given(groupName, 'policyGroup'));
  await desk.books.managers.save({ username, groupId: group.id });
  await desk.note(username, `Made a manager of the policy group ${quoted(group.name)}.`);
  return { managerId: username, policyGroupId: group.id, policyGroup: group.name };
}
