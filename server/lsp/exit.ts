// The server ends with its client.
import type { Connection } from './connection.ts';
import type { Transport } from './transport.ts';

/** The wait before the process exits, so that the messages already received are answered. */
const EXIT_DELAY_MS = 200;
const LOOK_FOR_CLIENT_EVERY_MS = 3000;

/** The exit status, which LSP makes 0 only after a `shutdown`. */
let status = 1;

export function exitWithClient(connection: Connection, transport: Transport): void {
  const leave = (): void => {
    process.exitCode = status;
    setTimeout(() => process.exit(status), EXIT_DELAY_MS);
  };
  connection.onRequest('shutdown', () => {
    status = 0;
    return null;
  });
  connection.onNotification('exit', () => process.exit(status));
  if (transport === 'ipc') process.on('disconnect', leave);
  else process.stdin.on('end', leave);
  process.stdout.on('error', leave);
}

/** The id of the client's process, where the command line gives it. */
function processIdInArguments(): number | undefined {
  const id = / --clientProcessId[= ](\d+)/.exec(process.argv.join(' '))?.[1];
  return id === undefined ? undefined : Number(id);
}

/** Exits once the client's process is gone, since a crash may leave the pipes open. */
export function watchClientProcess(announced: unknown): void {
  const id = processIdInArguments() ?? announced;
  if (typeof id !== 'number') return;
  setInterval(() => {
    try {
      process.kill(id, 0);
    } catch {
      process.exit(status);
    }
  }, LOOK_FOR_CLIENT_EVERY_MS).unref();
}
