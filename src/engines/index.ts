export { DataFolder } from './data-folder.js';
export { type Engines, startEngines } from './engines.js';
export { knownSecretKey, reachNeo4j } from './reach-neo4j.js';
