// https://vite.dev/config/
import type { Tool } from './tool.ts';
import { VITEST_ENTRIES } from './vitest.ts';

export const vite: Tool = {
  name: 'Vite',
  packages: ['vite', 'vite-plus', '@electron-forge/plugin-vite'],
  roles: ['bundler'],
  commands: {
    vite: { operands: 'none', loadedBy: 'bundler', options: { '--ssr': 'file', '-c': 'config', '--config': 'config' } },
  },
  configs: [
    {
      files: ['vite.config.*'],
      loadedBy: 'lenient',
      leavesPackagesToNode: true,
      entries: [
        { within: 'build.lib', key: 'entry', loadedBy: 'bundler', phase: 'production' },
        { within: 'build.rollupOptions', key: 'input', loadedBy: 'bundler', phase: 'production' },
        { within: 'build', key: 'ssr', loadedBy: 'bundler', phase: 'production' },
        ...VITEST_ENTRIES,
      ],
    },
  ],
};
