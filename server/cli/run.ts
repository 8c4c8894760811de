import manifest from '../../package.json' with { type: 'json' };
import { MissingPathError } from '../batch.ts';
import { UsageError } from './arguments.ts';
import { check } from './check.ts';
import { printable } from './terminal.ts';
import { why } from './why.ts';

const HELP = `willitload tells what Node.js will do with every import and require.

Usage
  willitload check [paths...]   Check files and folders (default: this folder); - reads standard input
  willitload why SPECIFIER      Explain, step by step, how one specifier loads
  willitload --stdio            Run the language server, for any editor

Options
  --node VERSION                The target Node (default: the project's pin, else the node on PATH)
  --node-options=FLAGS          Node's flags, as in NODE_OPTIONS
  --run-hooks                   Run the project's loader hooks, and follow their answers
  --format FORMAT               text or json; for check also github
  --help, --version

Options of check
  --fix                         Apply the fixes that have only one possible meaning, then check
  --max-warnings N              Fail when there are more than N warnings
  --input-type TYPE             The format of standard input: module, commonjs, or either with -typescript

Options of why
  --from FILE                   The file that asks (default: one in this folder)
  --require                     Ask as require does, not as import

Exit status: 0 clean, 1 errors found, 2 wrong call.
`;

async function dispatch([command, ...words]: string[]): Promise<number> {
  const asks = (...flags: string[]): boolean => [command, ...words].some((word) => flags.includes(word ?? ''));
  if (command === 'help' || asks('--help', '-h')) process.stdout.write(HELP);
  else if (asks('--version', '-v')) process.stdout.write(`${manifest.version}\n`);
  else if (command === 'check') return check(words);
  else if (command === 'why') return why(words);
  else
    throw new UsageError(
      `${command === undefined ? 'No command given' : `Unknown command "${command}"`}. The commands are check, why and --stdio.`,
    );
  return 0;
}

export async function runCommandLine(words: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', (fault: NodeJS.ErrnoException) =>
    process.exit(fault.code === 'EPIPE' ? process.exitCode : 2),
  );
  try {
    process.exitCode = await dispatch(words);
  } catch (fault) {
    if (!(fault instanceof UsageError || fault instanceof MissingPathError)) throw fault;
    process.stderr.write(`willitload: ${printable(fault.message)}\nSee willitload --help.\n`);
    process.exitCode = 2;
  }
}
