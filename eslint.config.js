import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbidImports = (message, ...group) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
});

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['shared/**/*.ts'],
    rules: forbidImports(
      'The core knows no editor, and reaches the machine through its host alone.',
      'vscode*',
      'node:fs',
      'node:child_process',
      '**/server/**',
      '**/client/**',
    ),
  },
);
