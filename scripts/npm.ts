import { spawnSync } from 'node:child_process';

/** Runs npm in a folder. It stays quiet unless it fails, and then throws with what npm printed. */
export function npm(args: string[], cwd: string): void {
  const all = [...args, '--no-audit', '--no-fund', '--no-update-notifier'];
  const options = { cwd, encoding: 'utf8', maxBuffer: Infinity } as const;
  // On Windows npm is a batch file, which only a shell can start. Its name stays bare: in quotes it misreads its folder.
  const result =
    process.platform === 'win32'
      ? spawnSync(`npm ${all.map((arg) => `"${arg}"`).join(' ')}`, { ...options, shell: true })
      : spawnSync('npm', all, options);
  if (result.status !== 0) {
    throw new Error(
      `npm ${args.join(' ')} failed in ${cwd}\n${result.error?.message ?? result.stdout + result.stderr}`,
    );
  }
}
