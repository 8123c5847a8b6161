import { ok } from './checks.js';

/** Starts a proposal. Its `query` goes on any request, and its other members are its own routes. */
export async function newProposal(author, title = 'A change') {
  const { id } = (await ok(author.json('POST', '/v1/entity/proposals', { title }))).result;
  const post = (client, step, body) => client.json('POST', `/v1/entity/proposals/${id}/${step}`, body);
  const read = async (route = '') => (await ok(author.get(`proposals/${id}${route}`))).result;
  return {
    id,
    query: { proposal: id },
    post,
    read,
    changes: () => read('/changes'),
    submit: () => ok(post(author, 'submit')),
    approve: async (reviewer) => post(reviewer, 'approve', { version: (await read()).version }),
    /** `keep` gives the side for each conflict. */
    async settle(keep) {
      const { conflicts } = await read('/changes');
      return ok(
        post(author, 'settle', {
          choices: conflicts.map((each) => ({ conflict: each.id, keep: keep(each) })),
        }),
      );
    },
  };
}
