#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { ApiError, packageFile, StartupError } from '../platform/index.js';
import { serveCommand } from './serve.js';
import { userCommand } from './user.js';

const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
  version: string;
  description: string;
};

try {
  await new Command('cadre')
    .description(description)
    .version(version)
    .addCommand(serveCommand)
    .addCommand(userCommand)
    .parseAsync();
} catch (error) {
  console.error(error instanceof StartupError || error instanceof ApiError ? error.message : error);
  process.exitCode = 1;
}
