// Edits, memory and hovers of the language server, beside TypeScript 7's.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { projectOf } from './edited-project.ts';
import { compare, median, peakMemory, quantile } from './measure.ts';
import { PACKAGES } from './peers.ts';
import { OURS, settled, start, TYPESCRIPT, typeScriptServer } from './servers.ts';

const EDITING_ROUNDS = 5;
const HOVERING_ROUNDS = 9;
const EDITS = 40;
const REAL_FILES = 15;
/** A line before which a statement may stand. */
const INNER_STATEMENT = /^\s+(?:const|let) \w+ = /;

const span = (line, character, endLine, endCharacter) => ({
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

async function timeEditsOfNewServer(command, project, editOf) {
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
  const [mine, theirs] = [[], []];
  for (let round = 0; round < EDITING_ROUNDS; round++) {
    mine.push(await run(OURS));
    theirs.push(await run(typeScriptServer()));
  }
  const row = (work, unit, key, goal?) => {
    const [a, b] = [mine, theirs].map((runs) => median(runs.flatMap((run) => run[key])));
    compare(work, unit, a, TYPESCRIPT, b, goal);
  };
  row('Edit inside a specifier', 'ms', 'inSpecifier', 1 / 30);
  row('Edit elsewhere in the file', 'ms', 'elsewhereAtFirst', 1 / 30);
  row(`The same, after ${EDITS} other edits`, 'ms', 'elsewhere', 1 / 30);
  row(`The same, after ${2 * EDITS}, with the parser`, 'ms', 'withParser', 1 / 30);
  row(`Peak memory after ${EDITS} edits`, 'MB', 'memory', 1 / 4);
  row('The same, before any edit', 'MB', 'memoryAtFirst');

  const hovers = [];
  for (let round = 0; round < HOVERING_ROUNDS; round++)
    hovers.push(...(await hoverTimes(OURS, projectOf('large'), Object.keys(PACKAGES.large).length)));
  compare(`Hover under load, 95th percentile of ${hovers.length}`, 'ms', quantile(hovers, 0.95), 'The limit', 50, 1);
}

/** Files spread evenly over those that git tracks, each with the middle one of its inner statements. */
function realFilesIn(folder) {
  const names = execFileSync('git', ['ls-files', '-z', '*.js', '*.[cm]js', '*.ts'], { cwd: folder, encoding: 'utf8' });
  const files = [];
  for (const name of names.split('\0').filter(Boolean)) {
    // Git also lists the files that were deleted since the last commit.
    if (!existsSync(join(folder, name))) continue;
    const text = readFileSync(join(folder, name), 'utf8');
    const lines = text.split('\n').flatMap((line, index) => (INNER_STATEMENT.test(line) ? [index] : []));
    if (lines.length >= 10)
      files.push({ folder, text, uri: pathToFileURL(join(folder, name)).href, line: median(lines) });
  }
  const step = Math.ceil(files.length / REAL_FILES);
  return files.filter((_, index) => index % step === 0);
}

/** The servers differ in what they flag in real files, so their answers are not asserted. */
export async function benchEditingIn(folder) {
  const [mine, theirs] = [[], []];
  for (const file of realFilesIn(folder)) {
    const { line } = file;
    const editOf = (i) => ({
      change:
        i % 2 === 0
          ? { range: span(line, 0, line, 0), text: `void ${i};\n` }
          : { range: span(line, 0, line + 1, 0), text: '' },
    });
    mine.push(median(await timeEditsOfNewServer(OURS, file, editOf)));
    theirs.push(median(await timeEditsOfNewServer(typeScriptServer(), file, editOf)));
    console.error(`${file.uri}: ${mine.at(-1).toFixed(1)} ms, beside ${theirs.at(-1).toFixed(1)} ms`);
  }
  compare(
    `Edit in ${mine.length} files of ${basename(folder)}`,
    'ms',
    median(mine),
    TYPESCRIPT,
    median(theirs),
    1 / 30,
  );
}
