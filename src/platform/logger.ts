import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

export type { Logger };

/** Logs to standard error: in words on a terminal, and otherwise as JSON lines. */
export function createLogger(level: string): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  const output = process.stderr.isTTY
    ? { write: (line: string) => process.stderr.write(`${inWords(line)}\n`) }
    : destination(2);
  return pino({ level, formatters, timestamp: stdTimeFunctions.isoTime }, output);
}

interface Entry {
  level: string;
  msg?: string;
  req?: { method: string; path: string };
  res?: { status: number };
  responseTime?: number;
  err?: { message: string; stack?: string };
}

const ON_EVERY_LINE = ['time', 'pid', 'hostname'];
const PREFIXES: Partial<Record<string, string>> = { warn: 'Warning: ', error: 'Error: ', fatal: 'Error: ' };

export function inWords(line: string): string {
  const { level, msg = '', req, res, responseTime = 0, err, ...rest } = JSON.parse(line) as Entry;
  const details = Object.entries(rest).flatMap(([name, value]) =>
    ON_EVERY_LINE.includes(name)
      ? []
      : `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const text =
    req && res
      ? `${req.method} ${req.path}: ${res.status} in ${responseTime} ms`
      : [
          PREFIXES[level] ? `${PREFIXES[level]}${msg}` : msg.charAt(0).toUpperCase() + msg.slice(1),
          details.length > 0 ? ` (${details.join(', ')})` : '',
          err ? `: ${(level === 'warn' ? undefined : err.stack) ?? err.message}` : '',
        ].join('');
  // A line may quote a user's text, which must not control the terminal.
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}
