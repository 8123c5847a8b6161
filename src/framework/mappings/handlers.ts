import type { Schemas } from '../../contract/index.js';
import { eachItem, type Handlers, unique } from '../../platform/index.js';
import { replyOf, writeOptions } from '../calls.js';
import { styleOf } from '../model/entity-types.js';
import { readIfMatch } from '../store/if-match.js';
import type { Store } from '../store/store.js';
import type { Link } from './links.js';
import { readMapping } from './requests.js';
import { setMappings } from './set-mappings.js';

export function mappingHandlers(store: Store): Handlers<'saveMappings'> {
  return {
    async saveMappings(call) {
      const requests = eachItem(call.body, readMapping);
      const options = { mode: call.query.mode ?? 'replace', ifMatch: readIfMatch(call.header('if-match')) };
      const written = await store.writeForRequest(
        'mapping',
        writeOptions(call),
        (edit) => setMappings(edit, requests, options),
        (links) => presentSaved(links, call.body),
      );
      return replyOf(written);
    },
  };
}

/** Lists each requested pair that exists after the write, once, with its types in the letter case of its own item. */
function presentSaved(links: Link[], items: Schemas['MappingRequest'][]): Schemas['Mapping'][] {
  const unreported = new Map<string, readonly number[]>(
    unique(links.map(({ parent }) => parent)).flatMap(({ uid, children }) =>
      children.map((child) => [`${uid}>${child.uid}`, child.levels] as const),
    ),
  );
  return links.flatMap(({ parent, child }, index) => {
    const pair = `${parent.uid}>${child?.uid ?? ''}`;
    const levels = unreported.get(pair);
    if (!child || !levels) return [];
    unreported.delete(pair);
    const style = styleOf(items[index]?.parentEntityType);
    return {
      parentEntityType: style(parent.type),
      parentEntityCode: parent.code,
      childEntityType: style(child.type),
      childEntityCode: child.code,
      competencies: [...levels],
    };
  });
}
