// What a file's own text says of its loader, in the light of its package's tools.
import { quote } from '../base/quoting.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { scopeOf } from '../packages/owners.ts';
import { isCompiler, isForUserInterface } from '../tools/look-up.ts';
import type { Sign } from './entry-point.ts';
import { outlineOf } from './outline.ts';

/** ES module syntax that no `type` or extension declares. Before Node could detect it, only tools took that. */
export function isUndeclaredModule(files: Files, path: string): boolean {
  const isTypeless = path.endsWith('.js') && scopeOf(files, files.folderOf(path))?.type !== 'module';
  return isTypeless && outlineOf(files, path).hasModuleSyntax;
}

/** What no program of Node's could hold: another host's modules, or syntax for a compiler. */
export function firmSignOf(files: Files, path: string): Sign | undefined {
  const { claim, foreignSyntax } = outlineOf(files, path);
  if (claim) {
    // Node refuses `npm:` and `https:` in JavaScript too, and someone who writes that by mistake must be told.
    const isMistakable = claim.tool === 'Deno' && !isTypeScriptFile(path);
    if (!isMistakable) return { ...claim, description: `it is written for ${claim.tool}` };
  }
  return foreignSyntax === undefined
    ? undefined
    : { loader: 'bundler', description: `Node cannot parse ${foreignSyntax}` };
}

/** What shows a build only in a package that has one. Elsewhere it is a mistake that Node would throw for. */
export function buildSignOf(files: Files, path: string): Sign | undefined {
  const { needsBundler } = outlineOf(files, path);
  const isUndeclared = isUndeclaredModule(files, path);
  if (!needsBundler && !isUndeclared) return undefined;
  const { tools, declared, manifest } = toolingOf(files, files.folderOf(path));
  const library = isForUserInterface(declared) ? 'a library of components' : undefined;
  const builder = tools.bundler ?? tools.transpiler ?? library;
  if (needsBundler && builder !== undefined)
    return {
      loader: 'bundler',
      description: `it imports an asset or a virtual module, and the package uses ${builder}`,
    };
  const field = ['module', 'jsnext:main', 'browser'].find((name) => manifest?.data[name] !== undefined);
  const tool = builder ?? tools.tester ?? tools.runner ?? (field && `a "${field}" build`);
  if (!isUndeclared || tool === undefined) return undefined;
  return {
    loader: 'bundler',
    description: `it has module syntax that no "type" declares, and the package uses ${tool}`,
  };
}

/** A preload that requires a compiler is a register hook of the project's own, which turns `import` into `require`. */
export function compilingSignOf(files: Files, preload: string): Sign | undefined {
  const load = outlineOf(files, preload).loads.find(
    ({ specifier, mode }) => mode === 'require' && isCompiler(specifier),
  );
  if (!load) return undefined;
  const name = files.paths.basename(preload);
  return {
    loader: 'lenient',
    description: `${name} is preloaded, and has ${quote(load.specifier)} compile what follows`,
  };
}
