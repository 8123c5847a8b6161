export { DataFolder } from './data-folder.js';
export { type Engines, startEngines } from './engines.js';
export { findOrStartNeo4j, knownSecretKey } from './find-or-start-neo4j.js';
