import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each module may import. Imports run one way, and enter a module only through its index.ts. */
const MAY_IMPORT = {
  platform: [],
  access: ['platform'],
  framework: ['platform', 'access'],
  masterdata: ['platform', 'access'],
  partners: ['platform', 'access'],
  identity: ['platform', 'access', 'framework', 'masterdata', 'partners'],
};
const MODULES = Object.keys(MAY_IMPORT);

const into = (names) => `^(\\.{1,2}/)+(src/)?(${names.join('|')})`;

function boundaries(files, allowed, own) {
  const forbidden = MODULES.filter((name) => name !== own && !allowed.includes(name));
  const patterns = [
    { regex: `${into(MODULES)}/(?!index\\.js$)`, message: 'Enter a module through its index.ts.' },
    forbidden.length > 0 && { regex: `${into(forbidden)}/`, message: `${own} may not import that module.` },
    own && {
      regex: '^(\\.\\./)+(cli/|(server|modules|health)\\.js$)',
      message: 'No module knows what wires it.',
    },
    own !== 'platform' && { group: ['neo4j-driver'], message: "Reach Neo4j through platform's Graph." },
  ].filter(Boolean);
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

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
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `${into(MODULES)}/(?!http/contract\\.generated$)`,
              message: 'The console knows only the contract.',
            },
          ],
        },
      ],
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
  boundaries(['src/*.ts', 'src/cli/**'], MODULES),
  MODULES.map((name) => boundaries([`src/${name}/**`], MAY_IMPORT[name], name)),
);
