// https://jestjs.io/docs/configuration
import type { ConfigEntry, Tool } from './tool.ts';

const KEYS_OF_FILES = ['testMatch', 'setupFiles', 'setupFilesAfterEnv', 'globalSetup', 'globalTeardown'];

export const jest: Tool = {
  name: 'Jest',
  packages: ['jest', 'ts-jest', 'babel-jest', '@swc/jest', 'jest-cli', 'jest-expo'],
  roles: ['tester'],
  commands: { jest: { operands: 'none' } },
  configs: [
    {
      files: ['jest.config.*', 'jest.config.json'],
      loadedBy: 'node',
      manifestKey: 'jest',
      entries: [undefined, 'projects'].flatMap((within) =>
        KEYS_OF_FILES.map((key): ConfigEntry => ({ within, key, loadedBy: 'lenient', phase: 'development' })),
      ),
    },
  ],
  entries: [
    {
      patterns: ['**/*.{test,spec}.{js,jsx,ts,tsx,mjs,mts,cjs,cts}', '**/{__tests__,__mocks__}/**'],
      loadedBy: 'lenient',
      phase: 'development',
    },
  ],
  claims: { specifiers: /^@jest\/globals$/, text: /^jest\.(?:mock|unstable_mockModule)\(/m },
  importersLoadedBy: 'lenient',
};
