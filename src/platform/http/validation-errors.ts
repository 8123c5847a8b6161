import type { ErrorObject } from 'ajv';
import { ApiError, MissingInput } from '../errors.js';
import { pluralise } from '../wording.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a JSON array',
  object: 'a JSON object',
};

interface AjvParams {
  missingProperty?: string;
  limit?: number;
  type?: string | string[];
  allowedValues?: unknown[];
}

/** Turns an Ajv error into a sentence that names the field. */
export function validationError({ keyword, instancePath, params, message }: ErrorObject): ApiError {
  const { missingProperty, limit = 0, type = '', allowedValues = [] } = params as AjvParams;
  const field = fieldName(missingProperty ? `${instancePath}/${missingProperty}` : instancePath);
  if (keyword === 'required') return new MissingInput(field);
  if (keyword === 'maxLength') {
    return new ApiError(
      'LIMIT_EXCEEDED',
      `${field} is longer than the limit of ${pluralise(limit, 'character')}.`,
    );
  }
  const reasons: Record<string, string> = {
    type: `must be ${TYPE_NAMES[[type].flat()[0] ?? ''] ?? String(type)}`,
    enum: `must be one of ${allowedValues.join(', ')}`,
    minimum: `must be at least ${limit.toLocaleString('en')}`,
    maximum: `must be at most ${limit.toLocaleString('en')}`,
    minLength: limit === 1 ? 'must not be empty' : `must have at least ${pluralise(limit, 'character')}`,
    maxItems: `must hold at most ${pluralise(limit, 'item')}`,
    minItems: `must hold at least ${pluralise(limit, 'item')}`,
  };
  return new ApiError('INVALID_REQUEST', `${field} ${reasons[keyword] ?? message ?? 'is not valid'}.`);
}

/** `/requestBody/2/competencyLevels/0/levelName` becomes `Item 3: competencyLevels[0].levelName`. */
function fieldName(pointer: string): string {
  const [, , ...path] = pointer.split('/');
  const item = /^\d+$/.test(path[0] ?? '') ? `Item ${Number(path.shift()) + 1}` : '';
  const field = path.join('.').replace(/\.(\d+)/g, '[$1]');
  return [item, field].filter(Boolean).join(': ') || 'The request body';
}

/** Reads each item of a batch, and puts the item's number in front of any error, as schema validation does. */
export function eachItem<Item, Read>(items: readonly Item[], read: (item: Item) => Read): Read[] {
  return items.map((item, index) => {
    try {
      return read(item);
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== 'INVALID_REQUEST') throw error;
      throw new ApiError(error.code, `Item ${index + 1}: ${error.message}`);
    }
  });
}
