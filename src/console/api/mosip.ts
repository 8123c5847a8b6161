import { parseApiError } from './api-error';
import { untypedApi } from './client';

interface MosipRequest {
  query?: Record<string, unknown>;
  request?: object;
  form?: FormData;
}

/**
 * Calls a MOSIP route and returns the `response` field of its envelope. These routes report errors with status 200,
 * so the envelope's `errors` are thrown as an ApiError here.
 */
export async function mosip<Response>(
  method: 'get' | 'post' | 'put' | 'patch' | 'delete',
  path: string,
  { query, request, form }: MosipRequest = {},
): Promise<Response> {
  const { data } = await untypedApi.request(method, path, {
    params: { query },
    body: form ?? (request && { request }),
  });
  if (data?.errors?.length) throw parseApiError(400, data);
  return data?.response as Response;
}
