// `willitload check` beside knip and fallow, all on Node 24 and with text output.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { MAJORS } from '../../scripts/conformance/majors.ts';
import { nodeBinary } from '../../scripts/node-binaries.ts';
import { BIN, tempProject } from '../support/disk.ts';
import { largeProject } from './large-project.ts';
import { compare, median } from './measure.ts';
import { installed, PACKAGES } from './peers.ts';

const ROUNDS = 7;
const LARGER_ROUNDS = 5;
const TICKS_A_SECOND = 100;
const REPORTS_MEMORY = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";

/** Each tool's command, and the pattern by which its output names a file with an unresolved import. */
function tools() {
  const bin = (name) => join(installed('checkers'), 'node_modules/.bin', name);
  const preload = join(tempProject({ 'memory.cjs': REPORTS_MEMORY }), 'memory.cjs');
  return {
    ours: {
      words: ['--require', preload, BIN, 'check'],
      pattern: /^(\S+):\d+:\d+ (?:error|warning) \w*MODULE_NOT_FOUND/gm,
    },
    knip: { words: [bin('knip'), '--include', 'unresolved'], pattern: /^\S+ +(\S+):\d+:\d+/gm },
    fallow: {
      words: [bin('fallow'), 'dead-code', '--unresolved-imports', '--no-cache'],
      // Its text names only ten.
      answerWords: ['--format', 'json'],
      pattern: /"path": "([^"]+)",\s*"specifier"/g,
    },
  };
}

/** The CPU seconds of all processes that this one has waited for. */
function childSeconds() {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_A_SECOND;
}

function run(cwd, { words, pattern }) {
  const node = nodeBinary(MAJORS.find((version) => version.startsWith('24.')));
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  const before = childSeconds();
  const { stdout, stderr, status } = spawnSync(node, words, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  const seconds = childSeconds() - before;
  assert.ok(status === 0 || status === 1, stderr);
  const flagged = [...new Set(Array.from(stdout.matchAll(pattern), ([, file]) => file))].sort();
  return { seconds, flagged, megabytes: Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024 };
}

const answerOf = (cwd, tool) => run(cwd, { ...tool, words: [...tool.words, ...(tool.answerWords ?? [])] }).flagged;

/** The tools take turns, so that a busy moment falls on all alike. */
function race(cwd, work, goals) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.fromEntries(Object.entries(tools()).map(([name, tool]) => [name, run(cwd, tool)])),
  );
  const medianOf = (name, key) => median(rounds.map((round) => round[name][key]));
  const seconds = medianOf('ours', 'seconds');
  for (const peer of ['knip', 'fallow'])
    compare(work, 's of CPU', seconds, `${peer} ${PACKAGES.checkers[peer]}`, medianOf(peer, 'seconds'), goals[peer]);
  compare('Its peak memory', 'MB', medianOf('ours', 'megabytes'), 'The limit', 300, goals.memory);
}

function benchShape(shape) {
  const { files, broken } = largeProject(5000, shape);
  const root = tempProject(files);
  for (const [name, tool] of Object.entries(tools())) assert.deepEqual(answerOf(root, tool), broken.toSorted(), name);
  race(root, `\`check\`, 5,000 files, ${shape}`, { knip: 0.7, fallow: 1.25, memory: 1 });

  const larger = largeProject(50_000, shape);
  const largerRoot = tempProject(larger.files);
  const { ours } = tools();
  const [smaller, outcomes] = [[], []];
  // The two sizes take turns too, since the machine's speed drifts from minute to minute.
  for (let round = 0; round < LARGER_ROUNDS; round++) {
    smaller.push(run(root, ours).seconds);
    outcomes.push(run(largerRoot, ours));
    smaller.push(run(root, ours).seconds);
  }
  for (const { flagged } of outcomes) assert.deepEqual(flagged, larger.broken.toSorted());
  const medianOf = (key) => median(outcomes.map((outcome) => outcome[key]));
  compare(`\`check\`, 50,000 files, ${shape}`, 's of CPU', medianOf('seconds'), '5,000 files', median(smaller), 10);
  compare('Its peak memory', 'MB', medianOf('megabytes'), 'The limit', 1000, 1);
}

export function benchChecking() {
  for (const shape of ['leaf', 'deep']) benchShape(shape);
}

/** The tools differ in which files of a real project they read, so their answers are printed and not asserted. */
export function benchCheckingIn(folder) {
  for (const [name, tool] of Object.entries(tools()))
    console.error(`${name} flags: ${answerOf(folder, tool).join(' ')}`);
  race(folder, `\`check\`, ${basename(folder)}`, {});
}
