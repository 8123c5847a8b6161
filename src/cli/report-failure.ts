import { CommanderError } from 'commander';
import { ApiError, StartupError } from '../platform/index.js';
import { CommandFailure, EXIT } from './client/failure.js';
import { printJson, printLines } from './client/output.js';

/** Tells of a failure, and gives the exit code for it. With `json`, standard output gets it too. */
export function reportFailure(error: unknown, json: boolean): number {
  // Commander has printed its own help or complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  if (!(error instanceof CommandFailure)) {
    console.error(error instanceof StartupError || error instanceof ApiError ? error.message : error);
    return EXIT.refused;
  }
  const { message, answer, exitCode } = error;
  const result: { problems?: string[]; warnings?: string[] } | null = answer?.result ?? null;
  if (json) printJson({ err: answer?.params.err ?? null, errmsg: message, result });
  const problems = result?.problems ?? [];
  // The message ends with the first problem, which the list has too.
  const summary = problems.length > 1 ? message.replace(problems[0] ?? '', '').trim() : message;
  const warnings = result?.warnings?.map((warning) => `Warning: ${warning}`) ?? [];
  printLines(
    [...warnings, ...problems.filter((problem) => !summary.includes(problem)), summary],
    console.error,
  );
  return exitCode;
}
