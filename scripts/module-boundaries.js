import { basename, dirname, join, relative, resolve } from 'node:path';

const SRC = resolve(import.meta.dirname, '../src');

/**
 * An ESLint rule: a module imports only the modules that `mayImport` lists for it, and only through their index.ts.
 * It resolves each path, which `no-restricted-imports` does not, so `../index.js` is judged by where it leads.
 */
export function moduleBoundaries(mayImport) {
  function moduleOf(path) {
    if (Object.hasOwn(mayImport, path)) return path;
    const folder = dirname(path);
    // A folder that the table lacks is a module of its own, so a new one cannot slip past the rule.
    const isTopLevel = ['.', 'mosip'].includes(folder);
    return isTopLevel && !/\.[jt]sx?$/.test(path) ? path : moduleOf(folder);
  }

  function problemWith(file, target) {
    const from = moduleOf(file);
    const to = moduleOf(target);
    // The server's settings gather those of each module directly, and src/settings.ts says why.
    const gathersSettings =
      ['settings.ts', 'mosip/settings.ts'].includes(file) && basename(target) === 'settings.js';
    if (from === to || gathersSettings) return undefined;
    if (!mayImport[from]?.includes(to))
      return `${from} may not import ${to}. See MAY_IMPORT in eslint.config.js.`;
    const isEntry = to === '.' || target === to || relative(to, target) === 'index.js';
    return isEntry ? undefined : `Enter ${to} through its index.ts.`;
  }

  return {
    create(context) {
      const file = relative(SRC, context.filename);
      function check({ source }) {
        if (!source?.value?.startsWith('.')) return;
        const message = problemWith(file, join(dirname(file), source.value));
        if (message) context.report({ node: source, message });
      }
      return {
        ImportDeclaration: check,
        ImportExpression: check,
        ExportNamedDeclaration: check,
        ExportAllDeclaration: check,
      };
    },
  };
}
