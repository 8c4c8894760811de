// https://github.com/tsdjs/tsd
import type { Tool } from './tool.ts';

export const tsd: Tool = {
  name: 'tsd',
  packages: ['tsd'],
  commands: { tsd: { operands: 'none' } },
  entries: [{ patterns: ['**/*.test-d.{ts,tsx}', 'test-d/**'], loadedBy: 'lenient', phase: 'development' }],
};
