import type { components } from './openapi.generated.js';

export type { operations, paths } from './openapi.generated.js';

export type Schemas = components['schemas'];
