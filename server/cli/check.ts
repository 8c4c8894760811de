import { buffer } from 'node:stream/consumers';
import { counted, decode, STANDARD_INPUT } from '../../shared/index.ts';
import type { Report, ReportedProblem } from '../api-types.ts';
import { writeBaseline } from '../baseline.ts';
import { Batch } from '../batch.ts';
import { limitHeap, tuneForSingleRun } from '../machine/v8-flags.ts';
import { findProblems, reportOn } from '../report.ts';
import { shippedReport } from '../shipped.ts';
import { COMMON_OPTIONS, oneOf, parseArguments, settingsFromFlags, UsageError } from './arguments.ts';
import { changedSince } from './changed-since.ts';
import { fixFiles } from './fix.ts';
import { FORMATS } from './formats.ts';
import { printable, Progress } from './terminal.ts';

const OPTIONS = {
  ...COMMON_OPTIONS,
  'max-warnings': { type: 'string' },
  'input-type': { type: 'string' },
  fix: { type: 'boolean' },
  shipped: { type: 'boolean' },
  baseline: { type: 'string' },
  'write-baseline': { type: 'string' },
  'changed-since': { type: 'string' },
} as const;

/** From here on, a change of V8's flags saves more than it costs. */
const MANY_FILES = 100;

type Flags = ReturnType<typeof parseArguments<typeof OPTIONS>>['values'];

function refuseClashes(flags: Flags, readsInput: boolean): void {
  const firstOf = (...names: (keyof Flags)[]): string | undefined => names.find((name) => flags[name] !== undefined);
  for (const name of ['baseline', 'write-baseline', 'changed-since'] as const)
    if (flags[name] === '') throw new UsageError(`--${name} needs a value, and was given an empty one.`);
  const writer = firstOf('fix', 'write-baseline');
  if (writer && readsInput) throw new UsageError(`--${writer} writes files, so it cannot take standard input.`);
  if (firstOf('baseline') && firstOf('write-baseline'))
    throw new UsageError('--write-baseline records every finding, so it cannot take --baseline.');
  if (!flags.shipped) return;
  const acting = firstOf('fix', 'run-hooks', 'input-type', 'write-baseline');
  if (acting) throw new UsageError(`--shipped runs nothing and writes nothing, so it cannot take --${acting}.`);
  const narrowing = firstOf('baseline', 'changed-since');
  if (narrowing) throw new UsageError(`--shipped judges the whole package, so it cannot take --${narrowing}.`);
}

/** Returns the path under which the text is known. */
async function readStandardInput(batch: Batch, nodeOptions = ''): Promise<string> {
  const path = batch.realPath(STANDARD_INPUT + (/--input-type[= ]\w+-typescript/.test(nodeOptions) ? '.ts' : ''));
  batch.workspace.files.setBuffer(path, decode(await buffer(process.stdin)).text);
  return path;
}

function statusOf(problems: ReportedProblem[], maxWarnings: string | undefined): number {
  const warnings = problems.filter(({ severity }) => severity === 'warning').length;
  const hasTooManyWarnings = warnings > Number(maxWarnings ?? Infinity);
  if (hasTooManyWarnings)
    process.stderr.write(`willitload: --max-warnings allows ${maxWarnings}, and there are ${warnings}.\n`);
  return hasTooManyWarnings || problems.some(({ severity }) => severity === 'error') ? 1 : 0;
}

export async function check(words: string[]): Promise<number> {
  const { values, positionals } = parseArguments(words, OPTIONS);
  const format = oneOf('--format', values.format, ['text', 'json', 'github', 'sarif']);
  const { 'max-warnings': maxWarnings, 'input-type': inputType } = values;
  if (maxWarnings !== undefined && !/^\d+$/.test(maxWarnings))
    throw new UsageError(`--max-warnings takes a whole number, not "${maxWarnings}".`);
  if (inputType !== undefined)
    values['node-options'] = `${values['node-options'] ?? ''} --input-type=${inputType}`.trim();
  const settings = settingsFromFlags(values);
  refuseClashes(values, positionals.includes('-'));
  const newBatch = (): Batch => new Batch(process.cwd(), settings, '--node');
  const first = newBatch();
  const print = (report: Report, batch: Batch, causes = report.problems): number => {
    process.stdout.write(`${FORMATS[format](report, batch)}\n`);
    return statusOf(causes, maxWarnings);
  };

  const given = positionals.length > 0 ? first.withoutGlobs(positionals) : ['.'];
  if (values.shipped) return print(shippedReport(first, given), first);

  const named = given.filter((path) => path !== '-');
  const { 'changed-since': ref, 'write-baseline': baselineFile } = values;
  const isFolder = (path: string): boolean => first.workspace.files.isDirectory(first.realPath(path));
  if (named.length >= MANY_FILES || named.some(isFolder)) tuneForSingleRun();
  const all = { paths: first.expand(named), manifests: first.manifestsIn(named) };
  const { paths, manifests } = ref === undefined ? all : changedSince(first, all, ref);
  const folders = ref === undefined ? named.map((path) => first.realPath(path)) : [];
  const batch = values.fix ? await fixFiles(first, paths, newBatch) : first;
  const input = positionals.includes('-') ? await readStandardInput(batch, settings.nodeOptions) : undefined;
  if (input !== undefined) paths.push(input);
  await batch.askHooks(paths);
  const progress = new Progress();
  const onProgress = (done: number, total: number): void => {
    if (total >= MANY_FILES && done % MANY_FILES === 0) limitHeap();
    progress.report(done, total);
  };
  const options = { folds: format !== 'json', manifests, input, folders, onProgress };
  if (baselineFile !== undefined) {
    const problems = findProblems(batch, paths, options);
    progress.end();
    const count = await writeBaseline(batch, baselineFile, problems, { paths, folders });
    process.stdout.write(`Recorded ${counted(count, 'finding')} in ${printable(baselineFile)}.\n`);
    return 0;
  }
  const { report, causes } = reportOn(batch, paths, options);
  progress.end();

  return print(report, batch, causes);
}
