// Edits, memory and hovers of the language server, beside TypeScript 7's.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectOf } from './edited-project.ts';
import { compare, median, peakMemory, quantile } from './measure.ts';
import { PACKAGES } from './peers.ts';
import { emptyServer, OURS, settled, start, TYPESCRIPT, typeScriptServer } from './servers.ts';

const EDITING_ROUNDS = 5;
const HOVERING_ROUNDS = 9;
const EDITS = 40;

export const span = (line, character, endLine, endCharacter) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

/** Renames the missing file, so that its squiggle disappears and returns. */
function editInSpecifier(i) {
  const exists = i % 2 === 0;
  const text = exists ? 'here' : `g${String(i).padStart(3, '0')}`;
  return { change: { range: span(0, 24, 0, 28), text }, errorLines: exists ? [] : [0] };
}

/** Adds and removes a statement above the import, so that its squiggle moves. */
function editElsewhere(i) {
  if (i % 2 === 0)
    return { change: { range: span(0, 0, 0, 0), text: `export const n${i} = ${i};\n` }, errorLines: [1] };
  return { change: { range: span(0, 0, 1, 0), text: '' }, errorLines: [0] };
}

async function timeEdits(server, editOf) {
  const times = [];
  for (let i = 0; i < EDITS; i++) {
    const { change, errorLines } = editOf(i);
    await sleep(50);
    const before = performance.now();
    void server.edit(change);
    const lines = await server.errorLines();
    times.push(performance.now() - before);
    if (errorLines) assert.deepEqual(lines, errorLines);
  }
  return times;
}

/** With an `import()` in it, the file is no plain module any more, and needs the parser. */
const NEED_FOR_PARSER = { range: span(1, 0, 1, 0), text: "export const load = () => import('./here.mjs');\n" };

async function editsAndMemory(command, project) {
  const server = await settled(command, project);
  const memoryAtFirst = peakMemory(server.child.pid);
  const inSpecifier = await timeEdits(server, editInSpecifier);
  const memory = peakMemory(server.child.pid);
  const elsewhere = await timeEdits(server, editElsewhere);
  await server.edit(NEED_FOR_PARSER);
  const withParser = await timeEdits(server, editElsewhere);
  await server.stop();
  return { inSpecifier, elsewhere, withParser, memory, memoryAtFirst };
}

export async function timeEditsOfNewServer(command, project, editOf) {
  const server = await settled(command, project);
  const times = await timeEdits(server, editOf);
  await server.stop();
  return times;
}

/** Hovers over each import in turn, for as long as the graph is being followed. */
async function hoverTimes(command, project, imports) {
  const server = await start(command, project);
  await server.open();
  await server.errorLines();
  const times = [];
  for (let i = 0; !(await Promise.all([server.isIdle(), hover(i)]))[0]; i++) await sleep(5);
  async function hover(i) {
    const before = performance.now();
    const answer = await server.connection.sendRequest('textDocument/hover', {
      textDocument: { uri: project.uri },
      position: { line: 1 + (i % imports), character: 23 },
    });
    times.push(performance.now() - before);
    assert.match(answer.contents.value, /^Loaded as/);
  }
  await server.stop();
  return times;
}

export async function benchEditing() {
  const project = projectOf('popular');
  const run = async (command) => ({
    ...(await editsAndMemory(command, project)),
    elsewhereAtFirst: await timeEditsOfNewServer(command, project, editElsewhere),
  });
  const [mine, theirs, floor] = [[], [], []];
  const empty = emptyServer();
  for (let round = 0; round < EDITING_ROUNDS; round++) {
    mine.push(await run(OURS));
    floor.push(...(await timeEditsOfNewServer(empty, project, (i) => ({ change: editElsewhere(i).change }))));
    theirs.push(await run(typeScriptServer()));
  }
  const row = (work, unit, key, goal?) => {
    const [a, b] = [mine, theirs].map((runs) => median(runs.flatMap((run) => run[key])));
    compare(work, unit, a, TYPESCRIPT, b, goal);
  };
  row('Edit inside a specifier', 'ms', 'inSpecifier', 1 / 30);
  row('Edit elsewhere in the file', 'ms', 'elsewhereAtFirst', 1 / 30);
  const elsewhere = median(mine.flatMap((run) => run.elsewhereAtFirst));
  compare('Edit elsewhere in the file', 'ms', elsewhere, 'An empty server', median(floor));
  row(`The same, after ${EDITS} other edits`, 'ms', 'elsewhere', 1 / 30);
  row(`The same, after ${2 * EDITS}, with the parser`, 'ms', 'withParser', 1 / 30);
  row(`Peak memory after ${EDITS} edits`, 'MB', 'memory', 1 / 4);
  row('The same, before any edit', 'MB', 'memoryAtFirst');

  const hovers = [];
  for (let round = 0; round < HOVERING_ROUNDS; round++)
    hovers.push(...(await hoverTimes(OURS, projectOf('large'), Object.keys(PACKAGES.large).length)));
  compare(`Hover under load, 95th percentile of ${hovers.length}`, 'ms', quantile(hovers, 0.95), 'The limit', 50, 1);
}
