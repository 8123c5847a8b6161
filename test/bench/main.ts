import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { removeScratch, scratchFolder } from '../support/engines.js';
import { generateFramework } from './data/generate.js';
import { match } from './match.js';
import { modules } from './modules.js';
import { quality } from './quality.js';
import { registry } from './registry.js';
import { scale } from './scale.js';
import { speed } from './speed.js';

// The driver takes a stack trace for each statement, and tsx's source maps would slow the floors down.
process.setSourceMapsEnabled(false);

const PARTS = { speed, quality, scale, match, registry, modules };

const command = new Command('npm run bench --')
  .description('Measures Cadre over HTTP, each figure beside its floor, on engines of its own.')
  .argument('[sheets...]', "CSV or XLSX files to load, in place of a generated framework of O*NET's size")
  .addOption(
    new Option('--part <part>', 'measure only this; by default, speed and quality').choices(
      Object.keys(PARTS),
    ),
  )
  .option('--titles <folder>', 'for match: a data set of job titles, in the format of the MELO benchmark')
  .parse();

try {
  const sheets =
    command.args.length > 0
      ? Object.fromEntries(command.args.map((file) => [file, readFileSync(file)]))
      : generateFramework();
  const { part, ...options } = command.opts();
  for (const measure of part ? [PARTS[part]] : [speed, quality])
    await measure(scratchFolder(), sheets, options);
} finally {
  removeScratch();
}
