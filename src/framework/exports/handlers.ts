import pLimit from 'p-limit';
import { type Call, download, type Handlers, writeCsv, writeWorkbook } from '../../platform/index.js';
import { readType } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { writeGraphml } from './graphml.js';
import { readEntities, select, type Selection } from './selection.js';
import { entitySheet, mappingSheet } from './sheets.js';
import { templateSheets } from './template.js';

type Query = Call<'exportFramework'>['query'];

export function exportHandlers({ log, defaultLanguage }: Store): Handlers<'exportFramework' | 'getTemplate'> {
  // An export holds the whole framework in memory, and anyone may ask for one.
  const oneAtATime = pLimit(1);

  return {
    async exportFramework({ query }) {
      const root = ifGiven(query.root, 'root', readIdentifier);
      const type = ifGiven(query.entityType, 'entityType', readType);
      const language = ifGiven(query.language, 'language', readLanguage);
      return oneAtATime(async () => {
        const { value, revision } = await log.read((run) => readEntities(run, root));
        const file = await write(
          await select(value, { type, language, defaultLanguage }),
          query,
          defaultLanguage,
        );
        const { format = 'xlsx', part = 'entities' } = query;
        return download(format === 'csv' ? part : 'framework', format, file, { 'X-Revision': revision });
      });
    },

    async getTemplate({ query: { format = 'xlsx', part = 'entities' } }) {
      const sheets = await templateSheets();
      if (format === 'csv') return download(`${part}-template`, format, await writeCsv(sheets[part]));
      return download('framework-template', format, await writeWorkbook(Object.values(sheets)));
    },
  };
}

async function write(
  selection: Selection,
  { format, part, entityType }: Query,
  defaultLanguage: string,
): Promise<Buffer> {
  if (format === 'csv') return writeCsv(await (part === 'mappings' ? mappingSheet : entitySheet)(selection));
  // These formats stand alone, so they cannot name children of a type that they leave out.
  const whole = entityType ? { ...selection, mappings: [] } : selection;
  if (format === 'graphml') return writeGraphml(whole, defaultLanguage);
  return writeWorkbook([await entitySheet(whole), await mappingSheet(whole)]);
}
