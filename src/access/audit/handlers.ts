import type { Handlers } from '../../platform/index.js';
import { readInstant } from '../instants.js';
import type { Services } from '../services.js';

export function auditHandlers({ audit }: Services): Handlers<'listAuditEvents'> {
  return {
    async listAuditEvents({ query }) {
      const since = query.since && readInstant(query.since, 'since');
      const { values, next } = await audit.list({ ...query, since, limit: query.limit ?? 100 });
      return { result: { count: values.length, entity: values, next: next ?? null } };
    },
  };
}
