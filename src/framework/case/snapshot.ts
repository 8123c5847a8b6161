import type { Schemas } from '../../contract/index.js';
import type { Past } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { FrameworkSettings } from '../settings.js';

export const CASE_PATH = '/ims/case/v1p1';

/** The registry at one revision, with the settings needed to present it in CASE. */
export interface CaseSnapshot extends Pick<FrameworkSettings, 'framework' | 'defaultLanguage'> {
  origin: string;
  revision: number;
  /** When that revision was written. */
  changedAt: string;
  /** When the first revision was written. It distinguishes this registry from others, and survives a restore. */
  createdAt: string;
}

export async function snapshotAt(
  past: Past<Entity>,
  revision: number,
  rest: Omit<CaseSnapshot, 'revision' | 'changedAt' | 'createdAt'>,
): Promise<CaseSnapshot> {
  const unixEpoch = new Date(0).toISOString();
  const [first, last] = await past.headings([1, revision]);
  return { ...rest, revision, createdAt: first?.at ?? unixEpoch, changedAt: last?.at ?? unixEpoch };
}

export function uriOf({ origin }: CaseSnapshot, route: string, identifier: string): string {
  return `${origin}${CASE_PATH}/${route}/${identifier}`;
}

export function linkTo({ identifier, uri }: Schemas['CaseObject'], title: string): Schemas['CaseLink'] {
  return { title, identifier, uri };
}
