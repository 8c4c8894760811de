// https://tstyche.org/reference/config-file
import type { Tool } from './tool.ts';

export const tstyche: Tool = {
  name: 'TSTyche',
  packages: ['tstyche'],
  commands: { tstyche: { operands: 'none' } },
  configs: [
    {
      files: ['tstyche.json', 'tstyche.config.json'],
      entries: [{ key: 'testFileMatch', loadedBy: 'lenient', phase: 'development' }],
    },
  ],
  entries: [
    { patterns: ['**/*.tst.*', '**/{__typetests__,typetests}/*.test.*'], loadedBy: 'lenient', phase: 'development' },
  ],
};
