import { ApiError, download, type Handlers, writeCsv, writeWorkbook } from '../../platform/index.js';
import { readType } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Exporter } from './exporter.js';
import { MOODLE_TYPES } from './moodle.js';
import { templateSheets } from './template.js';

export function exportHandlers(exporter: Exporter): Handlers<'exportFramework' | 'getTemplate'> {
  return {
    async exportFramework({ query, origin, signal }) {
      const { format = 'xlsx', part = 'entities', asOf, release, proposal, area } = query;
      const root = ifGiven(query.root, 'root', readIdentifier);
      const type = ifGiven(query.entityType, 'entityType', readType);
      const language = ifGiven(query.language, 'language', readLanguage);
      if (format === 'moodle' && type && !MOODLE_TYPES.includes(type)) {
        throw new ApiError(
          'INVALID_REQUEST',
          `A Moodle file holds only the types ${MOODLE_TYPES.join(' and ')}.`,
        );
      }
      if (format === 'frac' && (root === undefined || type))
        throw new ApiError(
          'INVALID_REQUEST',
          'A FRAC workbook holds one whole position. Give its code as root, and no entityType.',
        );
      if (format === 'matrix' ? type : area !== undefined)
        throw new ApiError(
          'INVALID_REQUEST',
          'A matrix is narrowed by area, and every other format by entityType.',
        );
      const { content, revision } = await exporter.write({
        format,
        part,
        root,
        type,
        language,
        asOf,
        release,
        proposal,
        area,
        origin,
        signal,
      });
      const headers = { 'X-Revision': revision };
      if (format === 'frac' || format === 'matrix')
        return download(`framework-${format}`, 'xlsx', content, headers);
      if (format === 'case') return download('framework-case', 'json', content, headers);
      if (format === 'moodle') return download('framework-moodle', 'csv', content, headers);
      return download(format === 'csv' ? part : 'framework', format, content, headers);
    },

    async getTemplate({ query: { format = 'xlsx', part = 'entities' } }) {
      const sheets = await templateSheets();
      if (format === 'csv') return download(`${part}-template`, format, await writeCsv(sheets[part]));
      return download('framework-template', format, await writeWorkbook(Object.values(sheets)));
    },
  };
}
