const fs = require('node:fs');
const path = require('node:path');
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const tseslint = require('typescript-eslint');

/** `regulation` exports these only for programs that were written when it held them. */
const MOVED_NAMES = ['kernel', 'metering'].flatMap(exportedNames).concat('field', 'grouped', 'quote');

function exportedNames(library) {
  const folder = path.join(__dirname, 'libs', library, 'src');
  const sources = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.spec|fields)\.ts$/.test(name));
  const declarations = sources.flatMap((name) => [
    ...fs
      .readFileSync(path.join(folder, name), 'utf8')
      .matchAll(/^export (?:const|function|class|type|interface) (\w+)/gm),
  ]);
  return declarations.map(([, name]) => name);
}

const TESTS = ['**/*.spec.ts', '**/testing/**/*.ts', 'test/**/*.ts'];
const NODE_GLOBALS = [
  'require',
  'module',
  'process',
  'console',
  '__dirname',
  'Buffer',
  'fetch',
  'performance',
  'URL',
];

module.exports = defineConfig(
  { ignores: ['dist', 'coverage', '.porteo'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])),
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: { console: 'readonly', process: 'readonly' } } },
  {
    files: ['{apps,libs}/**/*.{ts,mts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-imports': [
        'error',
        {
          name: '@porteo/regulation',
          importNames: MOVED_NAMES,
          message: 'Import it from where it is declared.',
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: TESTS,
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
);
