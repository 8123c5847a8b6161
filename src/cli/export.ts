import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { CommandFailure, EXIT } from './client/failure.js';
import { printJson, printLines, saveFile } from './client/output.js';

interface FileOptions extends ClientOptions {
  output?: string;
  format?: string;
  part?: string;
  root?: string;
  type?: string;
  area?: string;
  language?: string;
  asOf?: string;
  release?: string;
  proposal?: string;
}

export const exportCommand = fileCommand('export', [
  'xlsx',
  'csv',
  'graphml',
  'case',
  'moodle',
  'frac',
  'matrix',
])
  .description('Save the framework, or a part of it')
  .option('--root <code>', 'only this entity and what is under it')
  .option('--type <type>', 'only this type')
  .option('--area <area>', 'for a matrix, only this area')
  .option('--language <tag>', 'one variant of each entity, with fallback')
  .option('--as-of <moment>', 'as it was at a revision, a date or a time')
  .option('--release <name>', 'as it was in this release')
  .option('--proposal <id>', 'as this proposal would make it');

export const templateCommand = fileCommand('template', ['xlsx', 'csv']).description(
  'Save a sheet to fill in',
);

/** A command that downloads from the route of the same name. */
function fileCommand(route: string, formats: string[]): Command {
  return clientCommand(route)
    .argument('[file]', 'where to save it; by default standard output')
    .option('-o, --output <file>', 'the same as the argument')
    .addOption(
      new Option('--format <format>', "by default as the file's name ends, else xlsx").choices(formats),
    )
    .addOption(
      new Option('--part <part>', 'which sheet a CSV file holds (default: entities)').choices([
        'entities',
        'mappings',
      ]),
    )
    .action(async (argument: string | undefined, options: FileOptions) => {
      const {
        output: file = argument,
        part,
        root,
        type: entityType,
        area,
        language,
        asOf,
        release,
        proposal,
      } = options;
      const extension = extname(file ?? '')
        .toLowerCase()
        .replace('.json', '.case');
      const format = options.format ?? formats.find((name) => extension === `.${name}`) ?? 'xlsx';
      const isWorkbook = ['xlsx', 'frac', 'matrix'].includes(format);
      if (!file && (options.json === true || (isWorkbook && process.stdout.isTTY))) {
        throw new CommandFailure(
          EXIT.usage,
          `Name a file to save it in, as in: cadre ${route} framework.${isWorkbook ? 'xlsx' : format}`,
        );
      }
      const connection = await Connection.open(options);
      const response = await connection.send(route, {
        format,
        part,
        root,
        entityType,
        area,
        language,
        asOf,
        release,
        proposal,
      });
      const bytes = new Uint8Array(await connection.withConnectionErrors(response.arrayBuffer()));
      if (!file) return void process.stdout.write(bytes);
      saveFile(file, bytes);
      if (options.json) printJson({ file, format, bytes: bytes.length });
      else printLines([`Saved ${file}.`]);
    });
}
