// The libraries that most starts never use. Each is a bundle of its own, which server/launcher.ts loads on first use.
import type { OnLoadResult, Plugin } from 'esbuild';

export const LAZY_LIBRARIES = {
  babel: '@babel/parser',
  commonjs: 'cjs-module-lexer',
  html: 'htmlparser2',
  jsonc: 'jsonc-parser',
  minimatch: 'minimatch',
  semver: 'semver',
  shell: 'unbash',
  toml: 'smol-toml',
  yaml: 'yaml',
};

/** The builtins that take milliseconds to load, and that the LSP library or we import but seldom use. */
const LAZY_BUILTINS = /^(?:node:)?(?:child_process|crypto|os|timers\/promises|v8)$/;

async function exportsOf(specifier: string): Promise<string[]> {
  const names = Object.keys((await import(specifier)) as object);
  return names.filter((name) => name !== 'default' && /^[a-z]\w*$/i.test(name));
}

/** A module whose exports are getters, each of which evaluates `load`. */
async function standInFor(specifier: string, load: string): Promise<OnLoadResult> {
  const getters = (await exportsOf(specifier)).map((name) => `get ${name}() { return ${load}.${name}; }`);
  return { contents: `module.exports = { ${getters.join(', ')} };` };
}

/** Puts a stand-in in the place of each such library and builtin. */
export const standIns: Plugin = {
  name: 'stand-ins',
  setup({ onResolve, onLoad }) {
    for (const [bundle, library] of Object.entries(LAZY_LIBRARIES)) {
      const filter = new RegExp(`^${library}$`);
      onResolve({ filter }, () => ({ path: library, namespace: 'stand-in' }));
      onLoad({ filter, namespace: 'stand-in' }, () => standInFor(library, `require('./${bundle}.cjs')`));
    }
    onResolve({ filter: /\.cjs$/, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }));
    onResolve({ filter: LAZY_BUILTINS }, ({ path, namespace }) =>
      namespace === 'stand-in' ? undefined : { path: path.replace('node:', ''), namespace: 'stand-in' },
    );
    onLoad({ filter: LAZY_BUILTINS, namespace: 'stand-in' }, ({ path }) => standInFor(path, `require('node:${path}')`));
  },
};
