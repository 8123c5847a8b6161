import { csv, pair, purge } from '../../support/framework.js';

export const ABSENT = 'absent';

/**
 * A position and its roles, which are always written together. Each step leaves a state that differs from that of every
 * other step, and from any partly applied step.
 */
export class Batch {
  /** The states that it may be in. There are two after a step that got no response. */
  possible = [ABSENT];
  /** The revisions of the steps that were acknowledged. */
  revisions = [];

  constructor(id, size) {
    this.id = id;
    this.position = `P${id}`;
    this.roles = Array.from({ length: size }, (_, number) => `R${id}-${number}`);
  }

  /** Returns the steps in order, each as `[resulting state, function that sends it]`. */
  steps() {
    const { id, position, roles } = this;
    const codes = [position, ...roles];
    const first = `first${id}x`;
    const second = `second${id}x`;
    const sheets = {
      'entities.csv': csv(
        codes.map((code) => ({
          entity_type: code === position ? 'POSITION' : 'ROLE',
          code,
          language: 'en',
          name: first,
        })),
      ),
      'mappings.csv': csv(roles.map((role) => ({ parent_entity_code: position, child_entity_code: role }))),
    };
    const renamed = codes.map((code) => ({ code, languageCode: 'en', name: second }));
    const reversed = roles.toReversed().map((role) => pair(position, role));
    return [
      [`${first} forwards`, (api, headers) => api.import(sheets, {}, headers)],
      [`${second} forwards`, (api, headers) => api.update(renamed, {}, headers)],
      [`${second} backwards`, (api, headers) => api.map(reversed, {}, headers)],
      [ABSENT, (api, headers) => api.delete(codes.map(purge), {}, headers)],
    ];
  }

  /** @param names the names of those of its entities that exist */
  stateOf(names, children) {
    if (names.length === 0) return ABSENT;
    const orders = { [this.roles.join()]: 'forwards', [this.roles.toReversed().join()]: 'backwards' };
    const order = orders[children.join()];
    const distinct = [...new Set(names)];
    return order && distinct.length === 1 && names.length === this.roles.length + 1
      ? `${distinct[0]} ${order}`
      : `half: ${names.length} entities named ${distinct.join(' and ')}, ${children.length} children`;
  }
}
