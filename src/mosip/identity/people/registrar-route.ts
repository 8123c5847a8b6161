import { routeFactory } from '../../protocol/index.js';
import { MANAGE_PEOPLE } from '../permissions.js';
import type { Services } from '../services.js';

export const REPOSITORY = '/idrepository/v1';

export const registrarRoute = (tag: string) => routeFactory<Services>({ tag, permission: MANAGE_PEOPLE });
