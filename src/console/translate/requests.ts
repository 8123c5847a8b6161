import { api, resultOf, type Schemas } from '../api/client';
import { saveResponse } from '../api/files';
import { versionOf } from '../api/queries';
import { type Fields, patchOf } from '../entity/text-fields';

export type Task = Schemas['TranslationTask'];

export interface Scope {
  language: string;
  root: string | undefined;
  entityType: string | undefined;
  includeDone: boolean;
}

export async function fetchTasks(scope: Scope, page: { offset: number; limit: number }) {
  const request = api.GET('/v1/entity/translations', { params: { query: { ...scope, ...page } } });
  return { ...(await resultOf(request)), ...versionOf((await request).response) };
}

export function saveTranslatorSheet(query: Scope): Promise<void> {
  return saveResponse(api.GET('/v1/entity/translations/sheet', { params: { query }, parseAs: 'blob' }));
}

/** Returns the new revision. A translation that was out of date is also marked as checked. */
export async function saveTask(
  task: Task,
  languageCode: string,
  edits: Fields,
  etag: string | undefined,
): Promise<string> {
  const item = { code: task.entityCode, languageCode, ...patchOf(edits), reviewed: task.state === 'stale' };
  const { response } = await api.PUT('/v1/entity/translations', {
    body: [item],
    params: { header: { 'If-Match': etag } },
  });
  return versionOf(response).etag;
}
