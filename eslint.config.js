import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import only from itself and from the folders before it. */
const LAYERS = [
  'core',
  'kernel',
  'netlist',
  'formats',
  'problem',
  'sat',
  'cnf',
  'sim',
  'facts',
  'learn',
  'mine',
  'prove',
  'equiv',
  'replace',
  'paths',
  'faults',
  'evidence',
  'report',
  'commands',
  'threads',
  'browser',
  'node',
  'library',
  'cli',
];

/** All that src/evidence/ has to trust. Of sim/, that is the replay of a run on a netlist. */
const CHECKER_MAY_IMPORT = [
  'core',
  'netlist',
  'formats',
  'problem',
  'sat',
  'cnf',
  'facts/(facts|file|file-lines|fingerprint)',
  'sim/(simulate|witness-test|model-trace)',
];

/** The other folders also run in a browser. */
const NEED_NODE = ['src/node/**', 'src/cli/**'];
const NO_NODE = 'Files, threads and process state belong in src/cli/ and src/node/.';

/** What src/ uses of its host, beyond the classes that the compiler's `lib` declares. */
const HOST_GLOBALS = [
  'addEventListener',
  'atob',
  'btoa',
  'clearTimeout',
  'crypto',
  'NodeJS',
  'performance',
  'postMessage',
  'process',
  'setTimeout',
];

/** Bars `files` from the modules that match `barred`, in every form of import, and from Node unless they need it. */
function restrictImports(files, barred, message) {
  const isPortable = !files.every((pattern) => NEED_NODE.includes(pattern));
  const patterns = [{ regex: barred, message }];
  if (isPortable) patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: NO_NODE });
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `:matches(ImportExpression, TSImportType) Literal[value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
      ...(isPortable && {
        'no-restricted-globals': [
          'error',
          ...['process', 'Buffer'].map((name) => ({ name, message: NO_NODE })),
        ],
        'no-restricted-properties': [
          'error',
          { object: 'globalThis', property: 'process', message: NO_NODE },
        ],
      }),
    },
  };
}

const importDirection = [
  ...LAYERS.slice(0, -1).map((layer, index) =>
    restrictImports(
      [`src/${layer}/**`],
      `^(\\.\\./)+(src/)?((${LAYERS.slice(index + 1).join('|')})/|index\\.js$)`,
      `src/${layer}/ may import only from ${LAYERS.slice(0, index + 1).join(', ')}.`,
    ),
  ),
  restrictImports(
    ['src/evidence/**'],
    `^(\\.\\./)+(src/)?((?!(${CHECKER_MAY_IMPORT.join('|')})[/.])\\w)`,
    'The checker uses none of the engines: see CHECKER_MAY_IMPORT in eslint.config.js.',
  ),
  restrictImports(
    ['src/library/**'],
    '^(\\.\\./)+(src/)?(cli/|index\\.js$|node/(?!host\\.js$))',
    "The library reaches Node only through node/host.js, which the browser's build replaces.",
  ),
  restrictImports(['src/*.ts'], '^\\./cli/', 'The public API does not depend on the command line.'),
  {
    files: ['src/*/**/*.ts'],
    ignores: LAYERS.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Program', message: 'Give this folder a place in LAYERS in eslint.config.js.' },
      ],
    },
  },
];

export default defineConfig(
  globalIgnores(['dist/', 'bench/work/', '**/*.generated.ts']),
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { Buffer: 'readonly', console: 'readonly', process: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['bin/*.js', '**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { __filename: 'readonly' } },
  },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: 'only-allowed-literals' },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // The one script that runs in a page shows the DOM to the compiler in every file, with names like `top` and `name`.
    files: ['src/**/*.ts'],
    ignores: ['src/report/html/table-script.ts'],
    languageOptions: {
      parserOptions: { lib: ['es2023', 'webworker'] },
      globals: Object.fromEntries(HOST_GLOBALS.map((name) => [name, 'readonly'])),
    },
    rules: { 'no-undef': 'error' },
  },
  {
    files: ['test/**/*.ts', '*.ts'],
    extends: [tseslint.configs.strict],
  },
  {
    // AssemblyScript has TypeScript's syntax but not its types, and 64-bit integer literals.
    files: ['wasm/**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      'no-loss-of-precision': 'off',
    },
  },
  importDirection,
);
