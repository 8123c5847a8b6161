export { DataFolder } from './data-folder.js';
export { type Engines, startEngines } from './engines.js';
export { knownSecretKey, findOrStartNeo4j } from './find-or-start-neo4j.js';
