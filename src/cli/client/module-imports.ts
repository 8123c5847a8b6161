import type { MasterDataImport, PeopleImport } from '../../mosip/index.js';

/** A module's import route, and how to summarise its response in a terminal. */
export interface ModuleImport<Result> {
  path: string;
  summary(result: Result): string[];
}

export const MASTER_DATA: ModuleImport<MasterDataImport> = {
  path: '/v1/masterdata/import',
  summary({ tables }) {
    const width = Math.max(0, ...tables.map(({ table }) => table.length));
    const line = (name: string, cells: (string | number)[]) =>
      name.padEnd(width) + cells.map((cell) => cell.toLocaleString('en').padStart(11)).join('');
    return [
      line('', ['rows', 'created', 'updated', 'unchanged']),
      ...tables.map(({ table, rows, created, updated, unchanged }) =>
        line(table, [rows, created, updated, unchanged]),
      ),
    ];
  },
};

export const PEOPLE: ModuleImport<PeopleImport> = {
  path: '/idrepository/v1/identity/import',
  summary: ({ people, created, updated, unchanged }) => [
    ...people
      .filter(({ UIN, outcome }) => UIN && outcome === 'created')
      .map(({ row, UIN }) => `${row}: ${UIN}`),
    `${created} created, ${updated} updated, ${unchanged} unchanged.`,
  ],
};
