import type { EngineAddresses, PlatformSettings } from './config/settings.js';
import { connectGraph } from './graph/connect.js';
import type { Patience } from './graph/hang-detector.js';
import { migrate } from './graph/migrations.js';
import type { Logger } from './logger.js';
import { Keyring } from './sealing/keyring.js';
import { Vault } from './sealing/vault.js';

/** Connects, migrates, and checks the secret key. The graph is patient until the caller ends that, or closes it. */
export async function openDatabase(
  { neo4j, secretKey }: Pick<EngineAddresses, 'neo4j' | 'secretKey'>,
  { previousSecretKeys }: PlatformSettings,
  logger: Logger,
  patience: Patience,
) {
  const graph = await connectGraph(neo4j, 'serving', patience);
  try {
    await migrate(graph, logger);
    return { graph, vault: await Vault.open(graph, new Keyring(secretKey, previousSecretKeys), logger) };
  } catch (error) {
    await graph.close();
    throw error;
  }
}
