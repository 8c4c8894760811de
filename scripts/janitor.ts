// Started by cleanup.ts. It reads chores until its input closes, which happens however the script ends, then does them.
import { rmSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import type { Chore } from './cleanup.ts';
import { endProcessTree } from './process-tree.ts';

const pids = new Set<number>();
const folders: string[] = [];
for (const line of (await text(process.stdin)).split('\n').slice(0, -1)) {
  const chore = JSON.parse(line) as Chore;
  if (chore.kind === 'remove') folders.push(chore.folder);
  else if (chore.kind === 'end') pids.add(chore.pid);
  else pids.delete(chore.pid);
}
for (const pid of pids) endProcessTree(pid);
for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
