import neo4j, { type Config, type Driver } from 'neo4j-driver';
import type { Neo4jAddress } from '../config/settings.js';

export function createDriver(
  { uri, username, password }: Neo4jAddress,
  config: Pick<Config, 'useBigInt' | 'disableLosslessIntegers' | 'fetchSize'> = {},
): Driver {
  return neo4j.driver(uri, password ? neo4j.auth.basic(username, password) : undefined, {
    telemetryDisabled: true,
    notificationFilter: { minimumSeverityLevel: 'OFF' },
    connectionTimeout: 5000,
    // The default is an hour, but some firewalls silently drop a connection that has been idle for four minutes.
    maxConnectionLifetime: 180_000,
    ...config,
  });
}
