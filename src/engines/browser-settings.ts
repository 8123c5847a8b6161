/** Has Neo4j Browser load Cadre's style and guide when an analyst connects. */
export function browserSettings({ host, port }: { host: string; port: number }): Record<string, string> {
  // Cadre's address is not known yet, or Browser's allow list has no way to write it.
  if (port === 0 || (host.includes(':') && host !== '::')) return {};
  const hostname = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  const base = `http://${hostname}:${port}/neo4j`;
  return {
    'browser.remote_content_hostname_whitelist': `guides.neo4j.com,localhost,${hostname}`,
    'browser.post_connect_cmd': `style ${base}/style.grass; play ${base}/guide.html`,
  };
}
