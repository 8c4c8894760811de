// The entry points that a package.json offers: `bin`, `main`, `exports`, and the fields for bundlers.
import { canonicalPath, isInNodeModules, relativePath } from '../base/paths.ts';
import { packageFlagsOf } from '../commands/package-flags.ts';
import { loaderUnder } from '../commands/start.ts';
import { isDeclarationFile, isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { isObject, locateJson, stringsOf, type JsonPath } from '../files/json.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { isNamedForBrowsers } from '../packages/layout.ts';
import { manifestIn, type Manifest } from '../packages/manifest.ts';
import { replacedFields } from '../shipped/publish-config.ts';
import { isForUserInterface } from '../tools/look-up.ts';
import type { LoaderKind } from '../tools/tool.ts';
import type { EntryPoint } from './entry-point.ts';
import { entryOfShebang } from './from-commands.ts';
import { entryPathOf, filesMatching } from './matching.ts';
import { outlineOf } from './outline.ts';
import { markedHostOf } from './surroundings.ts';

const FIELDS = ['bin', 'main', 'exports', 'module', 'jsnext:main', 'browser', 'source', 'react-native', 'svelte'];
const NODE_CONDITION = /^(?:\..*|node|import|require|default|module-sync|node-addons)$/;
const MAY_PACK_SOURCES = /^(?:\.?\/)?(?:src\b|[*{]|\.?$)/;
const DEEPEST_ENTRY = 10;

function targetsIn(value: unknown, at: JsonPath): { target: string; at: JsonPath }[] {
  if (typeof value === 'string') return [{ target: value, at }];
  if (at.length > DEEPEST_ENTRY) return [];
  if (Array.isArray(value)) return value.flatMap((each, index) => targetsIn(each, [...at, index]));
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, each]) => targetsIn(each, [...at, key]));
}

/** Whether Node takes the target at this place without being given a condition. */
function isForNode({ data }: Manifest, [field, ...keys]: JsonPath): boolean {
  if (field !== 'exports') return field === 'bin' || (field === 'main' && data.exports === undefined);
  const isForBrowsers = keys.some((key) => /^\.\/(?:.*[/.-])?(?:browser|client|web)(?:$|[/.])/.test(String(key)));
  return !isForBrowsers && keys.every((key) => typeof key === 'number' || NODE_CONDITION.test(key));
}

/** Whether a built package offers its sources only to its own workspace: it names others on publishing, or leaves them out. */
function isSourceForWorkspace(manifest: Manifest, relative: string): boolean {
  const { scripts, files: packed } = manifest.data;
  if (!relative.startsWith('src/') || !isObject(scripts) || scripts.build === undefined) return false;
  const { exports, main } = replacedFields(manifest);
  if ((exports ?? main) !== undefined) return true;
  return Array.isArray(packed) && !stringsOf(packed).some((pattern) => MAY_PACK_SOURCES.test(pattern));
}

/**
 * Who takes a file that `main` or `exports` offers. `npm init` writes a `main` for any project, and packages for
 * bundlers have one too, so other evidence about the same file comes first.
 */
function loaderOfOffered(files: Files, manifest: Manifest, path: string, others: EntryPoint[]): LoaderKind {
  const { folder, data } = manifest;
  const { tools, declared } = toolingOf(files, folder);
  const { hasModuleSyntax, showsBrowser, showsNode, importsUrl } = outlineOf(files, path);
  const rival = others.find((other) => {
    if (other.path !== path || other.isMatched) return false;
    if (other.loader === 'browser' || other.loader === 'bundler')
      return hasModuleSyntax && !showsNode && (data.private === true || /\.html?$/.test(other.evidence.path));
    return other.loader !== 'node';
  });
  if (rival) return rival.loader;
  if (isTypeScriptFile(path)) return 'lenient';
  if (!isInNodeModules(folder) && isSourceForWorkspace(manifest, relativePath(files.paths, folder, path)))
    return 'lenient';
  if (markedHostOf(files, folder)) return 'host';
  if (tools.framework !== undefined && !showsNode) return 'bundler';
  if (hasModuleSyntax && isForUserInterface(declared) && !showsNode) return 'bundler';
  return (showsBrowser || (importsUrl && data.name !== undefined)) && !showsNode ? 'unknown' : 'node';
}

/** Who takes a command. Node strips no types from an installed package, so a runner that also starts the file comes first. */
function loaderOfCommand(path: string, shebang: EntryPoint | undefined, others: EntryPoint[]): LoaderKind {
  if (!isTypeScriptFile(path)) return shebang?.loader ?? 'node';
  const hasRunner = others.some((other) => other.path === path && other.loader === 'lenient' && !other.isMatched);
  return hasRunner ? 'lenient' : (shebang?.loader ?? 'lenient');
}

function filesBehind(files: Files, folder: string, target: string): string[] {
  if (!target.includes('*')) return [entryPathOf(files, canonicalPath(files.paths, folder, target))];
  const globs = [target.replace('*', '**/*'), target];
  return filesMatching(files, folder, folder, globs);
}

/** `others` are the package's other entry points. */
export function entriesOfManifest(files: Files, folder: string, others: EntryPoint[]): EntryPoint[] {
  const manifest = manifestIn(files, folder);
  if (!manifest) return [];
  const packageFlags = isInNodeModules(folder) ? [] : packageFlagsOf(files, folder);
  const targets = FIELDS.flatMap((field) => targetsIn(manifest.data[field], [field]));
  return targets
    .filter(({ target, at }) => !at.includes('types') && !isDeclarationFile(target) && !/\.(?:json|css)$/.test(target))
    .flatMap(({ target, at }) =>
      filesBehind(files, folder, target).flatMap((path): EntryPoint[] => {
        const field = String(at[0]);
        // `"./*": "./*"` opens the whole package, and says nothing of any one file.
        const isMatched = target.includes('*');
        if (isMatched && !relativePath(files.paths, folder, target.replace(/^\./, folder)).includes('/')) return [];
        const relative = relativePath(files.paths, folder, path);
        const isNodes = isForNode(manifest, at) && !(isMatched && isNamedForBrowsers(relative));
        const shebang = field === 'bin' ? entryOfShebang(files, folder, path) : undefined;
        const flags = [...packageFlags, ...(shebang?.flags ?? [])];
        let loader: LoaderKind = 'bundler';
        if (field === 'bin') loader = loaderOfCommand(path, shebang, others);
        else if (isNodes) loader = loaderOfOffered(files, manifest, path, others);
        else if (field === 'main') return [];
        return [
          {
            path,
            loader: (loader === 'node' && loaderUnder(flags)?.loader) || loader,
            tool: shebang?.tool,
            flags,
            cwd: folder,
            phase: 'production',
            basis: isMatched ? 'presumed' : 'declared',
            evidence: { path: manifest.path, range: locateJson(files, manifest.path, at, 'value') },
            description: `package.json names ${relative} in \`${field}\``,
            field: isNodes ? (field as EntryPoint['field']) : undefined,
            isForBundlers: !isNodes,
            isMatched,
          },
        ];
      }),
    );
}
