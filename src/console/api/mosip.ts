import { failureIn } from './api-error';
import { untyped } from './client';

interface Sending {
  query?: Record<string, unknown>;
  request?: object;
}

/** The `response` of a route in MOSIP's envelope. Its refusals come with the status 200, and are thrown like any other. */
export async function mosip<Response>(
  method: 'get' | 'post' | 'put' | 'patch' | 'delete',
  path: string,
  { query, request }: Sending = {},
): Promise<Response> {
  const { data } = await untyped.request(method, path, { params: { query }, body: request && { request } });
  if (data?.errors?.length) throw failureIn(400, data);
  return data?.response as Response;
}
