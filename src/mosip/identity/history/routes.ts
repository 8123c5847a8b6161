import { type Static, Type } from '@sinclair/typebox';
import type { Caller } from '../../../platform/index.js';
import { oneOf, routeFactory } from '../../protocol/index.js';
import { IDA } from '../authentication/envelope.js';
import { readIndividualId, resolveIndividual } from '../authentication/individual.js';
import { openCollections } from '../collections.js';
import { ID_TYPES } from '../people/find.js';
import { READ_HISTORY } from '../permissions.js';
import type { Services } from '../services.js';
import { historyOf } from './history.js';

const route = routeFactory<Services>({ tag: 'History', permission: READ_HISTORY });

const TEXT = Type.String();

const PAGING = Type.Object({
  pageStart: Type.Optional(Type.Integer({ minimum: 1, maximum: 1_000_000 })),
  pageFetch: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000 })),
});

const COMMON = {
  summary: "A person's authentication history, newest first: all of it, or one page",
  envelopeFields: { id: 'mosip.identity.auth.transactions.read', errors: [] },
  response: Type.Object({
    authTransactions: Type.Array(
      Type.Object({
        transactionID: TEXT,
        requestdatetime: TEXT,
        authtypeCode: TEXT,
        statusCode: oneOf(['Y', 'F']),
        statusComment: TEXT,
        referenceIdType: TEXT,
        entityName: TEXT,
      }),
    ),
  }),
};

export const HISTORY_ROUTES = [
  route({
    ...COMMON,
    endpoint: `GET ${IDA}/internal/authTransactions/individualId/{id}`,
    query: Type.Object({ IDType: Type.Optional(Type.String({ maxLength: 20 })), ...PAGING.properties }),
    handle: ({ caller, params, query }, services) => read(services, caller, params.id, query.IDType, query),
  }),
  route({
    ...COMMON,
    endpoint: `GET ${IDA}/internal/authTransactions/individualIdType/{type}/individualId/{id}`,
    query: PAGING,
    handle: ({ caller, params, query }, services) => read(services, caller, params.id, params.type, query),
  }),
];

async function read(
  services: Services,
  caller: Caller,
  id: string,
  type: string | undefined,
  paging: Static<typeof PAGING>,
) {
  const collections = openCollections(services.vault);
  const person = await resolveIndividual(collections, readIndividualId(services.schema, id, type, ID_TYPES));
  await services.audit.record(caller, {
    action: 'person-read',
    target: person.ref,
    detail: 'Their history.',
  });
  const { pageStart = 1, pageFetch = paging.pageStart && 10 } = paging;
  const newest = await historyOf(collections, person, pageFetch && pageStart * pageFetch);
  return { authTransactions: newest.slice((pageStart - 1) * (pageFetch ?? 0)).map(({ entry }) => entry) };
}
