import { Type } from '@sinclair/typebox';
import { nameKey, readUsername } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { oneOf, optional } from '../../protocol/index.js';
import type { WriteContext } from '../context.js';
import { requiredText } from '../fields.js';
import { newAccountName } from '../ids.js';
import { ADMINISTER } from '../permissions.js';
import { refuse } from '../refusals.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, MESSAGE, text, TEXT } from '../schemas.js';
import { activeGroup, groupNames } from './groups.js';

const { readRoute, writeRoute } = routeFactories('Managers');

const MANAGER = Type.Object({ managerId: TEXT, policyGroupId: TEXT, policyGroup: TEXT });

export const MANAGER_ROUTES = [
  writeRoute(ADMINISTER, {
    endpoint: `POST ${PARTNER_API}/managers`,
    summary: "Create a manager's account, in a group",
    request: Type.Object({
      role: oneOf(['PARTNER_MANAGER', 'POLICY_MANAGER']),
      policyGroup: text(),
      managerId: optional(text(100)),
      password: optional(text(1000)),
    }),
    response: Type.Object({ ...MANAGER.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ request: { role, policyGroup, managerId, password } }, context) {
      const username = await newAccountName(context, managerId);
      const manager = await assign(context, username, policyGroup);
      return {
        ...manager,
        passwordSecret: await context.provisioning.createAccount(
          context.run,
          context.caller,
          username,
          role,
          password,
        ),
      };
    },
  }),
  writeRoute(ADMINISTER, {
    endpoint: `PUT ${PARTNER_API}/managers/{id}`,
    summary: 'Assign a manager to a group, replacing any earlier one',
    request: Type.Object({ policyGroup: text() }),
    response: MANAGER,
    handle: ({ params, request }, context) => assign(context, readUsername(params.id), request.policyGroup),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `DELETE ${PARTNER_API}/managers/{id}`,
    summary: 'Remove a manager from their group',
    response: MESSAGE,
    async handle({ params: { id } }, context) {
      const manager = await context.store.managers.get(nameKey(id));
      await context.store.managers.delete(manager ?? refuse('invalid', `There is no manager ${quoted(id)}.`));
      await context.recordChange(id, 'Taken out of their policy group.');
      return { message: 'The manager has no group now.' };
    },
  }),
  readRoute(ADMINISTER, {
    endpoint: `GET ${PARTNER_API}/managers`,
    summary: 'The managers and their groups',
    response: Type.Object({ managers: Type.Array(MANAGER) }),
    async handle(_, { store }) {
      const nameOf = await groupNames(store);
      const managers = (await store.managers.all()).map(({ username, groupId }) => ({
        managerId: username,
        policyGroupId: groupId,
        policyGroup: nameOf(groupId),
      }));
      return { managers: managers.sort((one, other) => one.managerId.localeCompare(other.managerId, 'en')) };
    },
  }),
];

/** The user need not have a local account, because they may sign in through an identity provider. */
async function assign(context: WriteContext, username: string, groupName: string) {
  const group = await activeGroup(context.store, requiredText(groupName, 'policyGroup'));
  await context.store.managers.save({ username, groupId: group.id });
  await context.recordChange(username, `Made a manager of the policy group ${quoted(group.name)}.`);
  return { managerId: username, policyGroupId: group.id, policyGroup: group.name };
}
