// https://vitest.dev/config/
import type { ConfigEntry, Tool } from './tool.ts';

/** The files that the `test` key names, and those of each of its projects. Vite's config may hold that key too. */
export const VITEST_ENTRIES = ['test', 'test.projects.test', 'test.workspace.test'].flatMap((within) =>
  ['include', 'setupFiles', 'globalSetup'].map((key): ConfigEntry => ({
    within,
    key,
    loadedBy: 'lenient',
    phase: 'development',
  })),
);

export const vitest: Tool = {
  name: 'Vitest',
  packages: ['vitest'],
  roles: ['tester'],
  commands: { vitest: { operands: 'none' } },
  configs: [
    {
      files: ['vitest.config.*', 'vitest.workspace.*'],
      loadedBy: 'lenient',
      leavesPackagesToNode: true,
      entries: VITEST_ENTRIES,
    },
  ],
  entries: [
    {
      patterns: ['**/*.{test,spec}.{js,jsx,ts,tsx,mjs,mts,cjs,cts}', '**/*.{bench,test-d}.{js,ts}', '**/__mocks__/**'],
      loadedBy: 'lenient',
      phase: 'development',
    },
  ],
  claims: { specifiers: /^vitest$/ },
  importersLoadedBy: 'lenient',
};
