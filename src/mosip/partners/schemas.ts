import { Type } from '@sinclair/typebox';
import { nullable } from '../protocol/index.js';

export const text = (maxLength = 128) => Type.String({ maxLength });
export const TEXT = Type.String();
export const MAYBE_TEXT = nullable(TEXT);
export const MESSAGE = Type.Object({ message: TEXT });
