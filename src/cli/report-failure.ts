import { CommanderError } from 'commander';
import { ApiError, StartupError } from '../platform/index.js';
import { CommandFailure, EXIT } from './client/failure.js';
import { printJson, printLines } from './client/output.js';

/** Prints a failure and returns its exit code. With `json`, it is also written to standard output as JSON. */
export function reportFailure(error: unknown, json: boolean): number {
  // Commander has already printed its own help or error message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  if (!(error instanceof CommandFailure)) {
    console.error(error instanceof StartupError || error instanceof ApiError ? error.message : error);
    return EXIT.refused;
  }
  const { message, body, exitCode } = error;
  const result: { problems?: string[]; warnings?: string[] } | null = body?.result ?? null;
  if (json) printJson({ err: body?.params.err ?? null, errmsg: message, result });
  const problems = result?.problems ?? [];
  // The message ends with the first problem. That is cut off when the whole list is printed, so that it appears once.
  const summary = problems.length > 1 ? message.replace(problems[0] ?? '', '').trim() : message;
  const warnings = result?.warnings?.map((warning) => `Warning: ${warning}`) ?? [];
  printLines(
    [...warnings, ...problems.filter((problem) => !summary.includes(problem)), summary],
    console.error,
  );
  return exitCode;
}
