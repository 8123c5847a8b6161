import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { moduleBoundaries } from './scripts/module-boundaries.js';

/**
 * What each module may import, by its folder under src/. `mosip` itself is the two files that wire its four parts
 * together, and `.` is those that wire the server.
 */
const MAY_IMPORT = {
  contract: [],
  console: ['contract'],
  platform: ['contract'],
  engines: ['platform'],
  access: ['contract', 'platform'],
  framework: ['contract', 'platform', 'access'],
  'mosip/protocol': ['platform'],
  'mosip/masterdata': ['platform', 'access', 'mosip/protocol'],
  'mosip/partners': ['platform', 'access', 'mosip/protocol'],
  'mosip/identity': [
    'contract',
    'platform',
    'access',
    'framework',
    'mosip/protocol',
    'mosip/masterdata',
    'mosip/partners',
  ],
  mosip: ['platform', 'access', 'framework', 'mosip/masterdata', 'mosip/partners', 'mosip/identity'],
  '.': ['contract', 'platform', 'access', 'framework', 'mosip'],
  cli: ['.', 'contract', 'platform', 'access', 'framework', 'mosip', 'engines'],
};

export default defineConfig(
  globalIgnores(['dist', '.cadre', '**/*.generated.ts']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // neo4j-driver and Express declare as classes what are plain objects.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  {
    files: ['src/console/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
    rules: {
      // It warns of what the React Compiler would skip, and that is not used.
      'react-hooks/incompatible-library': 'off',
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name=dangerouslySetInnerHTML]', message: "Users' text stays text." },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.mocha },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { cadre: { rules: { 'module-boundaries': moduleBoundaries(MAY_IMPORT) } } },
    rules: { 'cadre/module-boundaries': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/platform/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'neo4j-driver', message: "Reach Neo4j through platform's Graph." },
      ],
    },
  },
);
