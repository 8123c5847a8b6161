import { Type } from '@sinclair/typebox';
import type { Route } from '../../protocol/index.js';
import { isMandatory } from '../edits/requests.js';
import { groupOf, KINDS } from '../kinds/all.js';
import type { Kind } from '../model/declaration.js';
import { hasLanguage, linkOf } from '../model/kind.js';
import { INSPECT } from '../permissions.js';
import type { Store } from '../store/store.js';
import { addressOf } from './address.js';
import { BASE, tagOf } from './declare.js';
import { COUNT, TEXT } from './schemas.js';

const FLAG = Type.Boolean();
const TEXTS = Type.Array(TEXT);

const FIELD = Type.Object({
  name: TEXT,
  type: TEXT,
  most: Type.Optional(COUNT),
  mandatory: FLAG,
  translated: FLAG,
  computed: FLAG,
  refersTo: Type.Optional(TEXT),
});

const KIND = Type.Object({
  name: TEXT,
  noun: TEXT,
  group: TEXT,
  path: TEXT,
  table: TEXT,
  key: TEXTS,
  address: Type.Array(TEXT, {
    description: 'The key fields that identify a record when it is deleted or activated.',
  }),
  title: Type.Optional(TEXT),
  hasLanguage: FLAG,
  startsInactive: FLAG,
  isZonal: FLAG,
  fields: Type.Array(FIELD),
});

function described(kind: Kind): typeof KIND.static {
  const { name, key, title } = kind;
  return {
    name,
    key,
    title,
    noun: tagOf(kind),
    group: groupOf(kind),
    address: addressOf(kind),
    path: BASE + kind.paths[0],
    table: kind.tables[0],
    hasLanguage: hasLanguage(kind),
    startsInactive: kind.startsInactive ?? false,
    isZonal: kind.zonedBy !== undefined,
    fields: Object.entries(kind.fields).map(([field, declared]) => ({
      name: field,
      type: declared.type,
      most: declared.max,
      mandatory: isMandatory(kind, field, declared, 'create'),
      translated: declared.translated ?? false,
      computed: declared.computed ?? false,
      refersTo: linkOf(kind, field)?.to.name,
    })),
  };
}

export const KINDS_ROUTE: Route<Store> = {
  endpoint: `GET ${BASE}/kinds`,
  summary: 'Describe every kind, and name the required languages',
  tag: 'All kinds',
  permission: INSPECT,
  response: Type.Object({ languages: TEXTS, kinds: Type.Array(KIND) }),
  handle: (_call, { languages }) => Promise.resolve({ languages, kinds: KINDS.map(described) }),
};
