// The time to the first squiggle, beside TypeScript 7's and an empty server's start.
import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN } from '../support/disk.ts';
import { projectOf } from './edited-project.ts';
import { compare, median } from './measure.ts';
import { emptyServer, OURS, settled, start, TYPESCRIPT, typeScriptServer } from './servers.ts';

const FIRST_STARTS = 9;
const STARTS = 61;

async function timeToFirstSquiggle(command, project, isEmpty = false) {
  const server = await start(command, project);
  if (!isEmpty) await server.open();
  if (!isEmpty) assert.deepEqual(await server.errorLines(), [0]);
  const elapsed = server.elapsed();
  await server.stop();
  return elapsed;
}

const bytecodeFiles = () => readdirSync(dirname(BIN)).filter((name) => name.endsWith('.bytecode'));
const forgetBytecode = () => bytecodeFiles().forEach((name) => rmSync(join(dirname(BIN), name)));

/** An earlier use of the editor. The server saves its files one by one, and must not be killed between two. */
async function leaveBytecode(project) {
  const server = await settled(OURS, project);
  while (bytecodeFiles().length === 0) await sleep(100);
  await server.isIdle();
  await server.stop();
}

export async function benchStarting() {
  const project = projectOf('popular');
  const empty = emptyServer();

  const starts = { first: [], ours: [], typeScript: [], empty: [] };
  for (let round = 0; round < FIRST_STARTS; round++) {
    forgetBytecode();
    starts.first.push(await timeToFirstSquiggle(OURS, project));
  }
  await leaveBytecode(project);
  const turns = [
    async () => starts.ours.push(await timeToFirstSquiggle(OURS, project)),
    async () => starts.empty.push(await timeToFirstSquiggle(empty, project, true)),
  ];
  for (let round = 0; round < STARTS; round++) {
    // The two take turns in going first, since a start may gain or lose by the one before it.
    for (const turn of turns.reverse()) await turn();
    starts.typeScript.push(await timeToFirstSquiggle(typeScriptServer(), project));
  }
  compare('Start to first squiggle', 'ms', median(starts.ours), TYPESCRIPT, median(starts.typeScript), 0.4);
  compare('Start to first squiggle', 'ms', median(starts.ours), 'An empty server', median(starts.empty), 1.2);
  compare('The same, on the first start ever', 'ms', median(starts.first), TYPESCRIPT, median(starts.typeScript));
}
