// Hooks that the application sets up itself, rather than its command line. They are never run.
import { edgeOf } from '../link/edge.ts';
import { factsOf, type Module } from '../link/module.ts';
import type { Loader } from '../resolve/loader.ts';
import type { Request } from '../scan/facts.ts';
import { plainSource } from '../scan/sources.ts';
import { moduleNamed, registrationsFrom, registrationsIn, type Registration } from './registrations.ts';

/** Following every import in search of hooks would read the whole graph; these are the names that they go by. */
const NAMES_HOOKS = /register|hook|loader|alias|module-path|preload|bootstrap/i;

const namesHooks = ({ specifier, names, typeOnly }: Request): boolean =>
  names.length === 0 && !typeOnly && NAMES_HOOKS.test(specifier);

/** Whether a file is known to set up no hook, without a look at its format. */
function isPlainlyWithoutHooks({ files }: Loader, path: string): boolean {
  // In the editor, this would make the answer depend on the file's whole text.
  const source = files.tracker.followsChanges ? undefined : plainSource(files, path);
  return source !== undefined && !source.facts.requests.some(namesHooks);
}

function setUpBy(loader: Loader, module: Module): Registration[] {
  const { requests, hookCalls } = factsOf(loader, module, 'outline');
  if (hookCalls.length === 0 && !requests.some(namesHooks)) return [];
  const named = requests.filter(namesHooks);
  const loaded = named.flatMap((request) => edgeOf(loader, module.path, request).target ?? []);
  const theirs = loaded.flatMap((target) => registrationsFrom(loader, target)).filter(({ api }) => api !== 'unknown');
  return [...registrationsIn(loader, module), ...theirs];
}

/**
 * The hooks that a module sets up, and those that the files which run before it do. `own` come too late for the
 * module's static imports; `entry` are in place before it loads.
 */
export function hooksInCode(
  loader: Loader,
  module: Module,
  before: string[],
): { own: Registration[]; entry: Registration[] } {
  const registeredAt = (path: string): Registration[] => {
    if (isPlainlyWithoutHooks(loader, path)) return [];
    const each = moduleNamed(loader, path, `./${loader.files.paths.basename(path)}`, 'require');
    return each ? loader.table<Registration[]>(setUpBy).getUntilDifferent(each.id, () => setUpBy(loader, each)) : [];
  };
  const byPath = loader.table<Registration[]>(hooksInCode);
  const entry = [];
  for (const path of before.filter((each) => each !== module.path))
    for (const registration of byPath.get(path, registeredAt)) entry.push(registration);
  return { own: setUpBy(loader, module), entry };
}
