import { satisfies, validRange } from 'semver';
import { shorten } from '../base/quoting.ts';
import type { Failure } from '../link/failure.ts';
import { describeReleases, outcomeOf, releasesWhere } from '../node/releases.ts';
import { packageOf } from '../packages/owners.ts';
import type { NewSyntax } from '../scan/syntax-clues.ts';
import { dependencyAt } from './cures.ts';
import type { Messages } from './resolve-messages.ts';
import { showPackage, type MessageContext } from './wording.ts';

const NEW_SYNTAX_NAMES: Record<NewSyntax, string> = {
  regExpFlagV: 'the regular expression flag `v`',
  regExpModifiers: 'modifiers in a regular expression',
  regExpDuplicateGroups: 'two groups of one name in a regular expression',
  usingDeclarations: '`using` declarations',
  autoAccessors: '`accessor` fields',
};

/** Advice by Babel's name for the error. */
const ADVICE: Record<string, string> = {
  MergeMarker: 'Resolve it.',
  UnexpectedImportExport: 'Move it there, or use `await import()`.',
  VarRedeclaration: 'Remove or rename one of the two.',
  DuplicateExport: 'Remove one of the two.',
  DuplicateDefaultExport: 'Remove one of the two.',
  ModuleExportUndefined: 'Declare it, or take it off the list.',
  AwaitNotInAsyncContext: 'Make the function `async`.',
};

/** For a file of another package: which one, and its own `engines.node` if that rules the target out. */
export function blameOnPackage(context: MessageContext, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const { files, runtime } = context.loader;
  const name = showPackage(files, context.folder, path) ?? dependencyAt(context, path);
  if (name === undefined) return undefined;
  const { engines } = packageOf(files, files.folderOf(path))?.data ?? {};
  const range = (engines as { node?: unknown } | null | undefined)?.node;
  const explains = typeof range === 'string' && validRange(range) !== null && !satisfies(runtime.version, range);
  return explains
    ? `The "engines" of ${name} asks for Node ${shorten(range)}: use such a Node, or an older release of the package.`
    : `It is in ${name}: use another release of that, or of Node.`;
}

export const SYNTAX_MESSAGES: Messages<Extract<Failure, { cause: 'syntaxError' | 'syntaxTooNew' }>> = {
  syntaxError({ fault: { reason, what }, isDialect }, context) {
    const own = isDialect ? 'It seems to have types or JSX, so compile it first.' : ADVICE[reason];
    const advice = blameOnPackage(context, context.path) ?? own;
    return `Node cannot parse the file. ${shorten(what)}.${advice === undefined ? '' : ` ${advice}`}`;
  },
  syntaxTooNew({ kind, module }, context) {
    const releases = releasesWhere((release) => outcomeOf(kind, release) === 'ok');
    const where =
      releases === 0n
        ? 'which no release has yet'
        : `which came with ${describeReleases(releases).replace(/ and later$/, '')}`;
    const advice =
      blameOnPackage(context, module.path) ??
      `Write it another way, or ${releases === 0n ? 'compile the file' : 'use a newer Node'}.`;
    return `Node ${context.loader.runtime.version} cannot parse ${NEW_SYNTAX_NAMES[kind]}, ${where}. ${advice}`;
  },
};
