import { Type } from '@sinclair/typebox';
import { writeCsv } from '../../../platform/index.js';
import { routeFactory } from '../../protocol/index.js';
import { REPOSITORY } from '../people/registrar-route.js';
import { COUNT_PEOPLE } from '../permissions.js';
import type { Services } from '../services.js';
import { COVERAGE, type Coverage, coverageOf } from './coverage.js';

const route = routeFactory<Services>({ tag: 'Coverage', permission: COUNT_PEOPLE });

const QUERY = Type.Object({
  position: Type.String({ maxLength: 100 }),
  location: Type.Optional(Type.String({ maxLength: 1000, description: 'Only this place and all below it.' })),
  language: Type.Optional(Type.String({ maxLength: 35 })),
});

export const COVERAGE_ROUTES = [
  route({
    endpoint: `GET ${REPOSITORY}/coverage`,
    summary: 'How many people hold a position, and how many of them meet each of its levels',
    query: QUERY,
    response: COVERAGE,
    handle: ({ query }, services) => coverageOf(services, query),
  }),
  route({
    endpoint: `GET ${REPOSITORY}/coverage/sheet`,
    summary: 'The same as a sheet, with a row for each place',
    query: QUERY,
    mediaType: 'text/csv',
    response: Type.String(),
    handle: async ({ query }, services) =>
      (await writeCsv(sheetOf(await coverageOf(services, query)))).toString(),
  }),
];

function sheetOf(coverage: Coverage) {
  const cell = (count: number | null) => String(count ?? 'withheld');
  const whole = {
    ...coverage,
    code: coverage.location?.code ?? '',
    name: coverage.location?.name ?? 'Everywhere',
  };
  const needs = coverage.competencies.map(({ name, level }) =>
    level === null ? name : `${name} (level ${level})`,
  );
  return {
    name: 'Coverage',
    header: ['Code', 'Place', coverage.position.name, ...needs],
    rows: [whole, ...coverage.children].map(({ code, name, people, competencies }) => [
      code,
      name,
      cell(people),
      ...competencies.map(({ met }) => cell(met)),
    ]),
  };
}
