import { ApiError, messageOf } from './errors.js';
import { assertHeapAvailable } from './memory/heap.js';
import { parsedBytes } from './memory/sizes.js';

const MAX_DEPTH = 32;

/** Parses JSON from outside. It may be followed by `//` comment lines, as hand-written requests are. */
export function parseJson(text: string): unknown {
  const end = endOfValue(text);
  const after = text.slice(end).replace(/\/\/[^\r\n]*/g, '');
  const json = after.trim() === '' ? text.slice(0, end) : text;
  assertHeapAvailable(parsedBytes(json));
  try {
    // Only an escape can bring in half of a surrogate pair, and a reviver is slow.
    return JSON.parse(json, /\\ud[89a-f]/i.test(json) ? assertWellFormed : undefined);
  } catch (error) {
    throw new ApiError('INVALID_JSON', `This is not valid JSON: ${messageOf(error).toWellFormed()}.`);
  }
}

/** Finds where the outermost object or array closes. Nesting past the limit is refused before anything is built. */
function endOfValue(text: string): number {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index += 1) {
    const character = text[index];
    if (inString && character === '\\') index += 1;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{' || character === '[') depth += 1;
    else if ((character === '}' || character === ']') && --depth === 0) return index + 1;
    if (depth > MAX_DEPTH)
      throw new ApiError('LIMIT_EXCEEDED', `The JSON is nested past the depth limit of ${MAX_DEPTH}.`);
  }
  return text.length;
}

function assertWellFormed(key: string, value: unknown): unknown {
  if (key.isWellFormed() && (typeof value !== 'string' || value.isWellFormed())) return value;
  throw new Error('a \\u escape gives half of a surrogate pair');
}
