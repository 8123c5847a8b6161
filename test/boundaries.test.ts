import { expect } from 'chai';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';

describe('the lint rule for module boundaries', () => {
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

  for (const [filePath, imported, allowed] of [
    ['src/framework/search/x.ts', '../../platform/index.js', true],
    ['src/framework/search/x.ts', '../../platform/graph/graph.js', false],
    ['src/framework/x.ts', '../identity/index.js', false],
    ['src/framework/x.ts', '../server.js', false],
    ['src/framework/x.ts', 'neo4j-driver', false],
    ['src/platform/http/x.ts', '../../framework/index.js', false],
    ['src/identity/x.ts', '../framework/index.js', true],
    ['src/x.ts', './framework/store/store.js', false],
  ]) {
    it(`${allowed ? 'lets' : 'does not let'} ${filePath} import ${imported}`, async () => {
      const [{ messages }] = await eslint.lintText(`import '${imported}';\n`, { filePath });
      expect(messages.map(({ ruleId }) => ruleId)).to.eql(allowed ? [] : ['no-restricted-imports']);
    });
  }
});
