import { times } from '../../support/times.js';
import { MB } from './trial.js';

export const ENTITY_HEADER = 'entity_type,code,language,name,description';

export const sheet = (header, count, row) => `${header}\n${times(count, row).join('\n')}\n`;

export const roles = (count, prefix = 'R') =>
  sheet(ENTITY_HEADER, count, (index) => `ROLE,${prefix}${index},en,Role ${prefix} ${index},`);

/** One letter beyond Latin-1 makes JavaScript hold the whole text at two bytes a character. */
export const longText = (mark) => `${mark} क ${'immunisation '.repeat(1540)}`.slice(0, 19_990).trim();

export const longRows = (mb, prefix = 'L') =>
  sheet(
    ENTITY_HEADER,
    Math.floor((mb * MB) / 20_040),
    (index) => `COMPETENCY,${prefix}${index},en,Long,${longText(index)}`,
  );

export const mappings = (pairs) =>
  `parent_entity_code,child_entity_code,competency_list\n${pairs.join('\n')}\n`;

export const filesOf = (count, content) =>
  Object.fromEntries(times(count, (index) => [`${index}.csv`, content(index)]));
