// Mocha loads this file with require(), which would give it another copy of engines.ts than the tests import.
const engines = () => import('./engines.ts');

export const mochaGlobalSetup = async () => (await engines()).startShared();
export const mochaGlobalTeardown = async () => (await engines()).stopPairs();
