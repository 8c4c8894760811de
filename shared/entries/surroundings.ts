// What the folders around a file say: where its project starts, whose project that is, and who is given the folder.
import { isInNodeModules } from '../base/paths.ts';
import { memoized, memoizedUntilDifferent, type Files } from '../files/files.ts';
import { textOf } from '../files/text.ts';
import { isVendoredFolder } from '../files/vendored.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { manifestIn } from '../packages/manifest.ts';
import { markerNamed } from '../tools/look-up.ts';

/** The manifests and build files of other languages. */
const OTHER_ECOSYSTEM =
  /^(?:go\.mod|Cargo\.toml|Gemfile|composer\.json|pyproject\.toml|setup\.(?:py|cfg)|requirements\.txt|Pipfile|manage\.py|mix\.exs|rebar\.config|pom\.xml|(?:build|settings)\.gradle(?:\.kts)?|build\.(?:sbt|zig)|project\.clj|deps\.edn|CMakeLists\.txt|meson\.build|configure\.ac|Package\.swift|pubspec\.yaml|stack\.yaml|dune-project|DESCRIPTION|Project\.toml|shard\.yml|cpanfile|hugo\.(?:toml|yaml)|_config\.yml|mkdocs\.yml|cdk\.json|(?:WORKSPACE|MODULE\.bazel)|.+\.(?:sln|[cf]sproj|gemspec|cabal|xcodeproj|tf))$/;
/** Pages and other languages. Scripts that lie among these are mostly not Node's. */
const OTHER_SOURCE =
  /\.(?:html?|py|rb|go|rs|php|java|kt|scala|cs|fs|exs?|erl|c|cc|cpp|h|m|swift|dart|lua|pl|r|hs|clj|qml|xml|ui|wxml|gd|zig|nim)$/i;
/** Styles and components. In a project they show a build; among loose scripts, importing one is a beginner's mistake. */
const BUNDLER_SOURCE = /\.(?:s?css|less|vue|svelte|[jt]sx)$/i;
const SERVED_FOLDER = /^(?:public|public_html|static|www|wwwroot|htdocs|webapp|webroot|_static)$/i;
const SAMPLE_FOLDER =
  /^(?:_*(?:test[-_]?)?fixtures?_*|testdata|_*templates?_*|boilerplates?|snippets|__testfixtures__|__snapshots__)$/i;
const TEST_DATA = /[\\/]tests?[\\/]data$/;
/** Outside any project, a folder's name counts only this far down. */
const NEAR = 3;

/** What the names in one folder show. */
interface FolderSigns {
  isRepository: boolean;
  hasManifest: boolean;
  /** It has files that start programs, such as a Procfile. */
  hasDeployment: boolean;
  ecosystemFile: string | undefined;
  otherSource: string | undefined;
  bundlerSource: string | undefined;
  markers: string[];
}

function isShared({ host }: Files, folder: string): boolean {
  const { HOME, USERPROFILE, TMPDIR, TEMP } = host.env;
  return [HOME, USERPROFILE, TMPDIR, TEMP, '/tmp', '/private/tmp'].includes(folder);
}

export const signsIn = memoizedUntilDifferent((files, folder): FolderSigns => {
  // What lies about in a home or temporary folder says nothing of the projects in it.
  const names = isShared(files, folder) || files.parent(folder) === undefined ? [] : files.list(folder);
  return {
    isRepository: names.includes('.git'),
    hasManifest: manifestIn(files, folder) !== undefined,
    hasDeployment: names.some((name) =>
      /^(?:Procfile|Dockerfile|\.github|(?:action|serverless|template)\.ya?ml|wrangler\.\w+|netlify\.toml|ecosystem\.config\.js)$/.test(
        name,
      ),
    ),
    ecosystemFile: names.find((name) => OTHER_ECOSYSTEM.test(name)),
    otherSource: names.find((name) => name.endsWith('.html')) ?? names.find((name) => OTHER_SOURCE.test(name)),
    bundlerSource: names.find((name) => BUNDLER_SOURCE.test(name)),
    markers: names.filter((name) => markerNamed(name)),
  };
});

function isHome(files: Files, folder: string): boolean {
  const { isRepository, hasManifest, hasDeployment, ecosystemFile, markers } = signsIn(files, folder);
  return hasManifest || isRepository || hasDeployment || ecosystemFile !== undefined || markers.length > 0;
}

/** The folders at and above a folder that may name entry points, nearest first, up to the repository's root. */
export const homesAbove: (files: Files, folder: string) => string[] = memoized((files, folder) => {
  const parent = files.parent(folder);
  const isTop =
    parent === undefined || signsIn(files, folder).isRepository || files.paths.basename(parent) === 'node_modules';
  const above = isTop ? [] : homesAbove(files, parent);
  return isHome(files, folder) ? [folder, ...above] : above;
});

/** The folders from this one up to its project's root, that included; outside any project, the nearest few. */
export function foldersInProject(files: Files, folder: string): string[] {
  const top = homesAbove(files, folder).at(-1);
  const folders = [folder];
  for (let at = folder; at !== top && (top !== undefined || folders.length < NEAR);) {
    const parent = files.parent(at);
    if (parent === undefined) break;
    folders.push((at = parent));
  }
  return folders;
}

/**
 * The home whose inventory lists a folder's files: its package, else its project's root. Outside any project it is the
 * folder itself, or one just above that has pages.
 */
export const homeOf = memoized((files, folder): string | undefined => {
  const homes = homesAbove(files, folder);
  const home = homes.find((each) => isOwnPackage(files, each)) ?? homes.at(-1);
  if (home !== undefined || isShared(files, folder) || files.parent(folder) === undefined) return home;
  return (
    foldersInProject(files, folder).find((each) => /\.html?$/.test(signsIn(files, each).otherSource ?? '')) ?? folder
  );
});

/** A package.json that only sets `type` starts no package. */
export function isOwnPackage(files: Files, folder: string): boolean {
  return Object.keys(manifestIn(files, folder)?.data ?? {}).some((key) => key !== 'type');
}

/** Whether a folder is in a repository, or in a project of another language. */
export function isInProject(files: Files, folder: string): boolean {
  return homesAbove(files, folder).some((home) => {
    const { isRepository, ecosystemFile } = signsIn(files, home);
    return isRepository || ecosystemFile !== undefined;
  });
}

/** The file that shows that a folder belongs to a project in another language, unless a package.json lies nearer. */
export function otherEcosystemOf(files: Files, folder: string): string | undefined {
  for (const home of homesAbove(files, folder)) {
    const { ecosystemFile, hasManifest } = signsIn(files, home);
    if (ecosystemFile !== undefined) return files.child(home, ecosystemFile);
    if (hasManifest) return undefined;
  }
  return undefined;
}

/** Beside a package.json, a deno.json may be there only to publish to JSR. */
function isMarkerOutweighed(files: Files, home: string, name: string): boolean {
  const { hasManifest, markers } = signsIn(files, home);
  if (!hasManifest) return false;
  return (
    toolingOf(files, home).tools.bundler !== undefined || (name.startsWith('deno.') && !markers.includes('deno.lock'))
  );
}

/** The other host that a marker file gives a folder to, unless a package.json lies nearer. */
export const markedHostOf = memoized((files, folder): { tool: string; path: string } | undefined => {
  for (const home of homesAbove(files, folder)) {
    const { markers, hasManifest } = signsIn(files, home);
    for (const name of markers) {
      const { tool, text } = markerNamed(name) ?? {};
      const path = files.child(home, name);
      const fits = !text || text.test(textOf(files, path));
      if (tool && fits && !isMarkerOutweighed(files, home, name)) return { tool: tool.name, path };
    }
    if (hasManifest) return undefined;
  }
  return undefined;
});

/** The folders between a project's root and a folder, that included. A package's own folder is named freely. */
function namedFolders(files: Files, folder: string): string[] {
  const top = homesAbove(files, folder).at(-1);
  return foldersInProject(files, folder).filter((each) => each !== top);
}

/** The served or vendored folder that a folder lies in. Packages inside one go with it. */
export const givenAwayIn = memoized((files, folder): { how: 'served' | 'vendored'; folder: string } | undefined => {
  if (isInNodeModules(folder)) return undefined;
  for (const each of namedFolders(files, folder)) {
    if (isVendoredFolder(files, each)) return { how: 'vendored', folder: each };
    if (SERVED_FOLDER.test(files.paths.basename(each)) && !signsIn(files, each).hasManifest)
      return { how: 'served', folder: each };
  }
  return undefined;
});

function holdsSamples(files: Files, folder: string): boolean {
  const name = files.paths.basename(folder);
  // Without Jest or Vitest to load them as modules, mocks are data too.
  if (name === '__mocks__') return toolingOf(files, files.paths.dirname(folder)).tools.tester === undefined;
  return SAMPLE_FOLDER.test(name) || TEST_DATA.test(folder);
}

/** The folder of fixtures or templates that a folder lies in. Its files are data, and are often broken on purpose. */
export const sampleFolderOf = memoized((files, folder): string | undefined => {
  if (homesAbove(files, folder).length === 0) return undefined;
  return namedFolders(files, folder).find((each) => holdsSamples(files, each));
});
