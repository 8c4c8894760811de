import { isInNodeModules } from '../base/paths.ts';
import { listOf, quote, shorten } from '../base/quoting.ts';
import { isObject } from '../files/json.ts';
import { showPath } from '../files/show-path.ts';
import { BUILTIN_FLAGS, BUILTINS, describeReleases } from '../node/releases.ts';
import type { Manifest } from '../packages/manifest.ts';
import { lastStep, type Refusal, type ResolveFailure } from '../resolve/resolution.ts';
import { cure, cureIn, dependencyAt, insteadOfRequire } from './cures.ts';
import { cureForMissingFile } from './missing-file.ts';
import { PACKAGE_MAP_MESSAGES } from './package-map-messages.ts';
import { mainMissingMessage, packageMissingMessage } from './package-messages.ts';
import { advise } from './spelling-advice.ts';
import type { MessageContext } from './wording.ts';

export type Messages<Finding extends { cause: string }> = {
  [Cause in Finding['cause']]: (finding: Extract<Finding, { cause: Cause }>, context: MessageContext) => string;
};

const path = ({ loader, folder }: MessageContext, file: string): string =>
  shorten(showPath(loader.files, folder, file));
const specifierOf = ({ resolution }: MessageContext): string => quote(resolution?.specifier ?? '');

function refused({ resolution }: MessageContext, refusal: Refusal): string {
  if (refusal === 'null') return 'blocks it with null';
  const offered = new Set(
    resolution?.steps.flatMap((step) =>
      step.kind === 'condition' && !step.matched ? [`"${shorten(step.name)}"`] : [],
    ),
  );
  return `has it only under ${listOf([...offered]) || 'no condition'}, which \`${resolution?.mode}\` does not match`;
}

/** The keys of "exports" that lead somewhere. Node no longer reads a key that ends in a slash. */
function offeredSubpaths({ data }: Manifest): string[] {
  const entries = Object.entries(isObject(data.exports) ? data.exports : {});
  const usable = entries.filter(([key, target]) => key.startsWith('.') && !key.endsWith('/') && target !== null);
  return usable.map(([key]) => key);
}

/** The cure where a package has the subpath, but only under other conditions. */
function cureForConditions(context: MessageContext): string {
  const { loader, resolution } = context;
  const other = resolution?.mode === 'require' ? 'import' : 'require';
  const worksWithOther = resolution && loader.resolve(resolution.specifier, resolution.folder, other).url !== undefined;
  if (!worksWithOther) return cure(context, 'Pass --conditions if one of those applies.');
  return other === 'import'
    ? insteadOfRequire(context)
    : cure(context, 'Load it with `require`, from `createRequire`.');
}

const SPECIFIER_FAULTS: Record<Extract<ResolveFailure, { cause: 'invalidSpecifier' }>['fault'], string> = {
  'package name':
    'is not a valid package name. A scope needs a name after it, and a relative path starts with ./ or ../',
  'imports name': 'is not a valid `imports` name on this Node. It needs a name after the #, and no slash at its end',
  segment:
    'has a ".", ".." or "node_modules" segment where a pattern\'s * stands. Use a subpath that stays inside the package',
  'encoded separator': 'has an encoded slash or backslash, which Node refuses. Write a plain /',
  empty: 'is empty. Name a file or a package',
};

export const RESOLVE_MESSAGES: Messages<ResolveFailure> = {
  ...PACKAGE_MAP_MESSAGES,
  fileMissing(failure, context) {
    const target = context.resolution && lastStep(context.resolution, 'target');
    const known = cureForMissingFile(context.loader.files, failure.path);
    if (known) return `There is no file ${path(context, failure.path)}. ${known}`;
    if (!target && context.loader.files.isDirectory(failure.path))
      return `${specifierOf(context)} names a folder that has no index file. ${advise(context, 'Name a file in it.')}`;
    const suggestion = isInNodeModules(failure.path) ? 'Check the path.' : 'Check the path, or create the file.';
    if (!target) return `There is no file ${path(context, failure.path)}. ${advise(context, suggestion)}`;
    const advice = advise(
      context,
      isInNodeModules(target.manifest.path)
        ? 'Check the path, or use another version of the package.'
        : 'Build that file, or correct the path.',
    );
    return `"${target.at[0]}" in ${path(context, target.manifest.path)} leads to ${path(context, failure.path)}, which does not exist. ${advice}`;
  },
  packageMissing: packageMissingMessage,
  mainMissing: mainMissingMessage,
  directoryImport: (_, context) =>
    `${specifierOf(context)} names a folder, which \`import\` does not look into. ${advise(context, 'Name a file in it.')}`,
  notExported({ manifest, subpath, refusal }, context) {
    const name = quote(manifest.name ?? path(context, manifest.folder));
    const what = subpath === '.' ? 'a main entry' : quote(subpath);
    if (refusal === 'conditions')
      return `${name} does not export ${what} here: its "exports" ${refused(context, refusal)}. ${cureForConditions(context)}`;
    const keys = offeredSubpaths(manifest).filter((key) => key !== subpath);
    const offered = keys.length > 0 ? `It exports ${listOf(keys.map(quote))}.` : 'It exports no other subpath.';
    return `${name} does not export ${what}${refusal === 'null' ? `: its "exports" ${refused(context, refusal)}` : ''}. ${advise(context, offered)}`;
  },
  importNotDefined({ manifest, refusal }, context) {
    if (!manifest)
      return `${specifierOf(context)} needs an "imports" map, and no package.json governs this file. ${cure(context, 'Add one that defines it.')}`;
    const cause = refusal === 'absent' ? 'has no such key' : refused(context, refusal);
    return `${specifierOf(context)} is not defined: "imports" in ${path(context, manifest.path)} ${cause}. ${advise(context, 'Add it there.')}`;
  },
  invalidTarget: ({ manifest, at, target }, context) =>
    `"${at[0]}" in ${path(context, manifest.path)} has the invalid target ${shorten(JSON.stringify(target))}. ${cureIn(context, manifest.path, 'A target starts with ./ and has no ".", ".." or "node_modules" segment.')}`,
  invalidMap: ({ manifest, at, fault }, context) =>
    fault === 'mixed keys'
      ? `"exports" in ${path(context, manifest.path)} mixes subpaths and conditions as keys. ${cureIn(context, manifest.path, 'Put the conditions under ".".')}`
      : `"${at[0]}" in ${path(context, manifest.path)} has a number as a condition. ${cureIn(context, manifest.path, 'Rename it.')}`,
  invalidManifest: ({ manifest, what }, context) =>
    `${path(context, manifest.path)} has ${what}, so Node cannot read it. ${dependencyAt(context, manifest.path) === undefined ? 'It must be a plain JSON object in UTF-8.' : 'Install the package again, or use another version of it.'}`,
  invalidSpecifier: ({ fault }, context) => `${specifierOf(context)} ${SPECIFIER_FAULTS[fault]}.`,
  invalidFileUrl: (_, context) =>
    `${specifierOf(context)} is read as a URL, and that URL names no local file. ${advise(context, 'Use a relative path, with % written as %25.')}`,
  unknownBuiltin(_, context) {
    const specifier = context.resolution?.specifier ?? '';
    const releases = BUILTINS.get(specifier) ?? BUILTINS.get(specifier.slice('node:'.length));
    const flag = BUILTIN_FLAGS[specifier];
    const advice = releases
      ? `It is there on ${describeReleases(releases)}.`
      : flag
        ? `It needs ${flag}.`
        : advise(context, 'Check the name.');
    return `Node ${context.loader.runtime.version} has no builtin ${quote(specifier)}. ${advice}`;
  },
  hookRejected: ({ said }, context) =>
    `A loader hook rejects ${specifierOf(context)}: ${shorten(said.replace(/[\r\n].*/s, ''))}`,
  explained: ({ why }) => why,
  fromDataUrl: (_, context) =>
    `A data: URL has no folder, so it cannot import ${specifierOf(context)}. Use a builtin or an absolute URL there.`,
  requireMapsToBuiltin: ({ name }, context) =>
    `${specifierOf(context)} maps to ${name}, and \`require\` cannot follow "imports" to a builtin. ${cure(context, 'Require the builtin itself.')}`,
};
