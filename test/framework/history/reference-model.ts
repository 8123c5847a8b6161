let ids = 0;

/**
 * A minimal model of the framework to compare Cadre with: a map from a generated id to an entity, copied whole for each
 * revision. It shares no code with Cadre. Each write returns false where Cadre should refuse it.
 */
export class ReferenceModel {
  /** Indexed by revision. */
  states = [new Map()];

  get revision() {
    return this.states.length - 1;
  }

  apply([name, ...request]) {
    const draft = structuredClone(this.states.at(-1));
    const isAccepted = this[name](draft, ...request) !== false;
    if (isAccepted && fingerprint(draft) !== fingerprint(this.states.at(-1))) this.states.push(draft);
    return isAccepted;
  }

  /** A proposal is a copy that takes its own writes. */
  fork() {
    return Object.assign(new ReferenceModel(), { states: [this.states.at(-1)] });
  }

  /** Takes each code, name and mapping from the fork if the fork has changed it. It assumes that there is no conflict. */
  merge(fork) {
    const [base, proposed, live] = [fork.states[0], fork.states.at(-1), this.states.at(-1)].map(factsOf);
    const merged = new Map();
    const facts = [...new Set([...live.keys(), ...proposed.keys()])].flatMap((key) => {
      const value = (base.get(key) === proposed.get(key) ? live : proposed).get(key);
      return value === undefined ? [] : [[...JSON.parse(key), JSON.parse(value)]];
    });
    for (const [id, kind, , code] of facts)
      if (kind === 'code') merged.set(id, { id, code, former: [], names: {}, children: [] });
    for (const [id, kind, part, value] of facts) {
      if (kind === 'name') merged.get(id).names[part] = value;
      if (kind === 'child') merged.get(id).children.push([part, value]);
    }
    this.states.push(merged);
  }

  create(draft, code, language, name) {
    let entity = find(draft, code);
    if (!entity) draft.set(++ids, (entity = { id: ids, code, former: [], names: {}, children: [] }));
    if (language in entity.names) return false;
    entity.names[language] = name;
  }

  update(draft, code, language, name) {
    const entity = find(draft, code);
    if (!entity || !(language in entity.names)) return false;
    entity.names[language] = name;
  }

  delete(draft, code, language) {
    const entity = find(draft, code);
    if (!entity || (language && !(language in entity.names))) return false;
    delete entity.names[language];
    if (language && Object.keys(entity.names).length > 0) return;
    draft.delete(entity.id);
    for (const other of draft.values()) other.children = other.children.filter(([id]) => id !== entity.id);
  }

  map(draft, parentCode, childCodes, levels, mode) {
    const [parent, ...children] = [parentCode, ...childCodes].map((code) => find(draft, code));
    if (!parent || children.includes(undefined)) return false;
    const named = [...new Set(children.map(({ id }) => id))];
    const had = parent.children.map(([id]) => id);
    const ids = {
      replace: named,
      add: [...new Set([...had, ...named])],
      remove: had.filter((id) => !named.includes(id)),
    }[mode];
    const required = parentCode[0] === 'A' ? levels : [];
    parent.children = ids.map((id) =>
      named.includes(id) ? [id, required] : parent.children[had.indexOf(id)],
    );
  }

  rename(draft, code, newCode) {
    const entity = find(draft, code);
    const holder = find(draft, newCode);
    if (!entity || (holder && holder !== entity)) return false;
    if (entity.code === newCode) return;
    entity.former = [...entity.former.filter((former) => former !== newCode), entity.code];
    entity.code = newCode;
  }

  /** The model undoes only the last revision, because that is the one revert that can never conflict. */
  undoLast(draft) {
    if (this.revision === 0) return false;
    draft.clear();
    for (const [id, entity] of structuredClone(this.states.at(-2))) draft.set(id, entity);
  }

  /** Each entity that existed at a revision, with its tree in Hindi on one line. */
  trees(revision) {
    const state = this.states[revision];
    const outline = ({ code, names, children }, levels = []) => {
      const below = children.map(([id, required]) => outline(state.get(id), required));
      return `${code}=${names.hi ?? names.en ?? names.ta}:${levels}(${below.join(' ')})`;
    };
    return Object.fromEntries(Array.from(state.values(), (entity) => [entity.code, outline(entity)]));
  }
}

function find(state, code) {
  const entities = [...state.values()];
  return (
    entities.find((entity) => entity.code === code) ?? entities.find(({ former }) => former.includes(code))
  );
}

function factsOf(state) {
  const facts = [...state.values()].flatMap(({ id, code, names, children }) => [
    [[id, 'code', null], code],
    ...Object.entries(names).map(([language, name]) => [[id, 'name', language], name]),
    ...children.map(([child, levels]) => [[id, 'child', child], levels]),
  ]);
  return new Map(facts.map((fact) => fact.map((part) => JSON.stringify(part))));
}

function fingerprint(state) {
  const entities = [...state.values()].sort((a, b) => a.id - b.id);
  return JSON.stringify(
    entities.map((entity) => ({ ...entity, names: Object.entries(entity.names).sort() })),
  );
}
