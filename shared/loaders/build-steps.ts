// What the other commands of a build may do to the output of one of them. These guesses only ever lower a severity.
import { canonicalPath } from '../base/paths.ts';
import { TSC_PROGRAMS } from '../commands/commands.ts';
import { allCommandsOf, type ScriptCommand } from '../commands/scripts.ts';
import { isSourceFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { isObject, stringsOf } from '../files/json.ts';
import { textOf } from '../files/text.ts';
import { commandNamed } from '../tools/look-up.ts';
import { buildsAbove, type Compilation } from './compilation.ts';

export interface OtherSteps {
  /** Whether a later one changes the output's specifiers, or renames its files. */
  rewrites: 'no' | 'maybe' | 'likely';
  /** One may add files to the output. */
  mayCopy: boolean;
  /** One may give the output a package.json of its own. */
  mayMarkType: boolean;
}

const IDLE: OtherSteps = { rewrites: 'no', mayCopy: false, mayMarkType: false };
const UNREAD: OtherSteps = { rewrites: 'maybe', mayCopy: true, mayMarkType: true };

/** The scripts that are taken to make the output, rather than to use it as `test` and `start` do. */
const BUILDS = /build|compile|bundle|dist|make|^prepa(?:re|ck)$|^prepublish/;
const WRITES_NO_CODE =
  /^(?:rm|rimraf|del(?:-cli)?|premove|mkdirp?|chmod|true|exit|publint|attw|api-extractor|typedoc|eslint|prettier|biome|oxlint|husky)$/;
const COPIES =
  /^(?:echo|printf|cat|tee|touch|ln|cp|cpy|cpx|cpr|ncp|copy|xcopy|copyfiles|rsync|tsconfig-to-dual-package)$/;
const EDITS_FILES = /^(?:mv|move|sed|perl|find|rename|renamer|replace|replace-in-files?)$/;
const EDITS_IN_CODE = /\.replace(?:All)?\(|\brename|\b(?:mv|sed|perl) /;
const WRITES_FILES = /\b(?:write|output)(?:File|Json)|\bcreateWriteStream/i;
const GOES_OVER_FILES = /readdir|glob|\bwalk|\bfind |\*\.[cm]?js/i;

/** The text of a script of the project's own that a command runs. None for any other command. */
function ownScriptOf(files: Files, { programPath, program, words, cwd }: ScriptCommand): string | undefined {
  const isInterpreter = /^(?:node|sh|bash|zx)$/.test(program) || commandNamed(program)?.spec.operands === 'main';
  if (programPath === undefined && !isInterpreter) return undefined;
  if (words.includes('-e') || words.includes('--eval')) return words.join(' ');
  const paths = [programPath ?? '', ...words].map((word) => canonicalPath(files.paths, cwd, word));
  const script = paths.flatMap((path) => [path, `${path}.js`]).find((path) => files.isFile(path));
  return script === undefined ? '' : textOf(files, script);
}

function effectOfScript(text: string): OtherSteps {
  if (EDITS_IN_CODE.test(text)) return { ...UNREAD, rewrites: GOES_OVER_FILES.test(text) ? 'likely' : 'maybe' };
  // What it imports or starts, other than Node's own modules, may do anything.
  const delegates = /(?:from|require\(|import\(?)\s*['"](?!(?:node:)?(?:fs|path|url|process)\b)|\b(?:node|npx) \S/.test(
    text,
  );
  return text === '' || delegates ? UNREAD : { ...IDLE, mayCopy: true, mayMarkType: text.includes('package.json') };
}

function effectOf(files: Files, command: ScriptCommand): OtherSteps {
  const { words } = command;
  const program = command.program === 'shx' ? (words[0] ?? '') : command.program;
  if (program === 'nest' || program === 'tshy') return { ...IDLE, mayCopy: true, mayMarkType: program === 'tshy' };
  if (TSC_PROGRAMS.has(program) || WRITES_NO_CODE.test(program)) return IDLE;
  const writesMarker = /^(?:echo|printf)$/.test(program) && /^\{\s*"type"/.test(words.join(' '));
  if (writesMarker) return { ...IDLE, mayMarkType: true };
  if (COPIES.test(program))
    return { ...IDLE, mayCopy: true, mayMarkType: /package|\.json|"type"/.test([program, ...words].join(' ')) };
  if (EDITS_FILES.test(program)) {
    const isOnCode = words.some((word) => isSourceFile(word) || /\*\.[cm]?js|import|from/.test(word));
    return { ...UNREAD, rewrites: isOnCode ? 'likely' : 'maybe' };
  }
  const { roles = [] } = commandNamed(program)?.tool ?? {};
  if (roles.includes('tester')) return IDLE;
  if (roles.includes('bundler')) return { ...IDLE, mayCopy: true };
  const text = ownScriptOf(files, command);
  return text === undefined ? UNREAD : effectOfScript(text);
}

/** Whether a build of the package runs a script of its own that writes files, and names this one. */
export function buildMayWrite(files: Files, folder: string, name: string): boolean {
  return allCommandsOf(files, folder).some((command) => {
    const text = BUILDS.test(command.script) ? ownScriptOf(files, command) : undefined;
    return text !== undefined && text.includes(name) && WRITES_FILES.test(text);
  });
}

const keyOf = ({ program, words, cwd }: ScriptCommand): string => [cwd, program, ...words].join('\0');

/** The commands before and after one, in each build script that runs it. */
function commandsAround(files: Files, command: ScriptCommand): { before: ScriptCommand[]; after: ScriptCommand[] } {
  const all = allCommandsOf(files, command.manifest.folder);
  const under = (script: string): ScriptCommand[] => all.filter((each) => each.script === script);
  const runs = all.filter((each) => keyOf(each) === keyOf(command));
  const before: ScriptCommand[] = [];
  const after: ScriptCommand[] = [];
  for (const run of runs.filter(({ script }) => BUILDS.test(script) || script === command.script)) {
    const chain = [...under(`pre${run.script}`), ...under(run.script), ...under(`post${run.script}`)];
    before.push(...chain.slice(0, chain.indexOf(run)));
    after.push(...chain.slice(chain.indexOf(run) + 1));
  }
  return { before, after };
}

function findOtherSteps(files: Files, command: ScriptCommand): OtherSteps {
  const { before, after } = commandsAround(files, command);
  const later = after.map((each) => effectOf(files, each));
  const all = [...before.map((each) => effectOf(files, each)), ...later];
  const { scripts } = command.manifest.data;
  // A redirection, as in `echo {} > dist/package.json`, is no word of its command.
  const redirects = stringsOf(Object.values(isObject(scripts) ? scripts : {})).some((text) =>
    /\/package\.json/.test(text),
  );
  const rewrites = (['likely', 'maybe'] as const).find((level) => later.some((each) => each.rewrites === level));
  return {
    rewrites: rewrites ?? 'no',
    mayCopy: all.some(({ mayCopy }) => mayCopy),
    mayMarkType: redirects || all.some(({ mayMarkType }) => mayMarkType),
  };
}

/** What the rest of the build does around a command. A build that no script runs may do anything. */
export function otherStepsOf(files: Files, command: ScriptCommand | undefined): OtherSteps {
  if (!command) return UNREAD;
  const key = [command.manifest.folder, command.script, keyOf(command)].join('\0');
  return files.table<OtherSteps>(otherStepsOf).get(key, () => findOtherSteps(files, command));
}

export function otherStepsOfCompilation(files: Files, { folder, key }: Compilation): OtherSteps {
  return otherStepsOf(files, buildsAbove(files, folder).find(({ compilation }) => compilation.key === key)?.command);
}
