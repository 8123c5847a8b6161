import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ESLint } from 'eslint';
import ts from 'typescript';
import typescript from 'typescript-eslint';

describe('the lint rule for module boundaries', () => {
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

  for (const [filePath, imported, allowed] of [
    ['src/framework/search/x.ts', '../../platform/index.js', true],
    ['src/framework/search/x.ts', '../../platform/graph/graph.js', false],
    ['src/framework/x.ts', '../mosip/identity/index.js', false],
    ['src/framework/x.ts', '../mosip/protocol/index.js', false],
    ['src/framework/x.ts', '../server.js', false],
    ['src/framework/x.ts', 'neo4j-driver', false],
    ['src/platform/http/x.ts', '../../framework/index.js', false],
    ['src/platform/x.ts', '../engines/index.js', false],
    ['src/mosip/identity/x.ts', '../../framework/index.js', true],
    ['src/mosip/identity/x.ts', '../partners/index.js', true],
    ['src/mosip/partners/x.ts', '../identity/index.js', false],
    ['src/mosip/partners/x.ts', '../index.js', false],
    ['src/console/api/x.ts', '../../contract', true],
    ['src/console/api/x.ts', '../../platform/index.js', false],
    ['src/cli/x.ts', '../engines/index.js', true],
    ['src/x.ts', './engines/index.js', false],
    ['src/x.ts', './framework/store/store.js', false],
    ['src/x.ts', './framework/settings.js', false],
    ['src/settings.ts', './framework/settings.js', true],
    ['src/unlisted/x.ts', '../platform/index.js', false],
  ]) {
    it(`${allowed ? 'lets' : 'does not let'} ${filePath} import ${imported}`, async () => {
      const [{ messages }] = await eslint.lintText(`import '${imported}';\n`, { filePath });
      const rules = messages.map(({ ruleId }) => ruleId).join();
      expect(rules).to.match(allowed ? /^$/ : /^(cadre\/module-boundaries|no-restricted-imports)$/);
    });
  }
});

describe('the imports of src/', () => {
  it('have no cycle, not even of types', () => {
    const withoutEnding = (path) => path.replace(/\.[jt]sx?$/, '');
    const imports = new Map();
    for (const file of readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
      const paths = ts
        .preProcessFile(readFileSync(join('src', file), 'utf8'))
        .importedFiles.map(({ fileName }) => fileName);
      const local = paths.filter((path) => path.startsWith('.'));
      imports.set(
        withoutEnding(file),
        local.map((path) => withoutEnding(join(dirname(file), path))),
      );
    }
    expect(imports.get('server')).to.include('framework/index');

    const visited = new Set();
    function visit(file, path) {
      expect(path, `${[...path, file].join(' > ')} is a cycle`).not.to.include(file);
      if (visited.has(file)) return;
      visited.add(file);
      for (const imported of imports.get(file) ?? []) visit(imported, [...path, file]);
    }
    for (const file of imports.keys()) visit(file, []);
  });
});
