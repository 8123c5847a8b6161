import { createHash } from 'node:crypto';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { Body } from '../../platform/index.js';
import { EXAMPLES } from './examples.js';

/** Renders GraphiQL as one self-contained page, with a Content Security Policy that blocks all other hosts. */
export function graphiqlPage() {
  const html = renderGraphiQL({
    title: 'Cadre GraphiQL',
    logo: ' ',
    endpoint: '/graphql',
    defaultTabs: EXAMPLES.map((query) => ({ query })),
    shouldPersistHeaders: false,
  });
  const script = html.slice(html.indexOf('<script>') + '<script>'.length, html.lastIndexOf('</script>'));
  const policy = [
    "default-src 'self'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    result: new Body(Buffer.from(html)),
    headers: { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': policy.join('; ') },
  };
}
