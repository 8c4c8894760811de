import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of the core, lowest level first. A folder imports only from lower levels, types included. */
const LEVELS = [
  ['base'],
  ['files', 'node', 'tools'],
  ['scan', 'packages'],
  ['resolve', 'commands', 'shipped'],
  ['link', 'loaders'],
  ['hooks'],
  ['entries'],
  ['workspace', 'problems'],
  ['checks'],
  ['edits'],
  ['fixes', 'explain', 'complete', 'graph'],
  ['convert'],
];

const NO_MACHINE = {
  group: ['vscode*', 'node:fs', 'node:fs/*', 'node:child_process', '**/server/**', '**/client/**'],
  message: 'The core knows no editor, and reaches the machine through its host alone.',
};

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const FORBIDDEN_SYNTAX = {
  'no-restricted-syntax': [
    'error',
    // `import('./file.ts').Type` would get past the rule on imports.
    { selector: 'TSImportType', message: 'Use `import type` at the top of the file.' },
    {
      selector: "ExportNamedDeclaration > VariableDeclaration[kind!='const']",
      message: 'Another chunk would not see it change: see scripts/launched-bundles.ts.',
    },
  ],
};

function levelRules(folder, level) {
  const notBelow = LEVELS.slice(level).flat();
  const forbidden = notBelow.filter((each) => each !== folder).map((each) => `${each}/`);
  const upOrSideways = {
    regex: `^(\\.\\./)+(${[...forbidden, 'index\\.ts'].join('|')})`,
    message: `shared/${folder} imports only from lower levels: see docs/architecture.md.`,
  };
  return { files: [`shared/${folder}/**/*.ts`], rules: forbidImports(NO_MACHINE, upOrSideways) };
}

export default defineConfig(
  { ignores: ['dist', 'fixtures', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: { require: false, process: false, __filename: false } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{client,server,shared,scripts}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  { files: ['{server,shared}/**/*.ts'], rules: FORBIDDEN_SYNTAX },
  { files: ['shared/**/*.ts'], rules: forbidImports(NO_MACHINE) },
  LEVELS.flatMap((folders, level) => folders.map((folder) => levelRules(folder, level))),
  {
    files: ['server/**/*.ts'],
    rules: forbidImports({
      regex: '/shared/(?!(convert/)?index\\.ts$)',
      message: 'Import the core through shared/index.ts.',
    }),
  },
);
