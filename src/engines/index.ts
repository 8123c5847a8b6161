export { DataFolder } from './data-folder.js';
export { type Engines, startEngines } from './engines.js';
export { knownSecretKey, reachNeo4j } from './find-or-start-neo4j.js';
