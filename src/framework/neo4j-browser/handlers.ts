import { Body, type Handlers } from '../../platform/index.js';
import type { Store } from '../store/store.js';
import { analystGuide } from './guide.js';
import { GRAPH_STYLE } from './style.js';

export interface BrowserSettings {
  /** Where analysts open Neo4j Browser. */
  url: string | undefined;
  /** Browser fetches the guide without a token, so the guide may name codes only if anyone can read them. */
  isFrameworkPublic: boolean;
}

export function neo4jBrowserHandlers(
  { snapshots }: Store,
  { url, isFrameworkPublic }: BrowserSettings,
): Handlers<'getNeo4jBrowser' | 'getNeo4jGuide' | 'getNeo4jStyle'> {
  const text = (type: string, content: string) => ({
    result: new Body(Buffer.from(content)),
    headers: { 'Content-Type': `${type}; charset=utf-8` },
  });
  return {
    getNeo4jBrowser: () => Promise.resolve({ result: { url: url ?? null } }),

    async getNeo4jGuide() {
      return text('text/html', await analystGuide(isFrameworkPublic ? await snapshots.current() : undefined));
    },

    getNeo4jStyle: () => Promise.resolve(text('text/plain', GRAPH_STYLE)),
  };
}
