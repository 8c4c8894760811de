import { remembered } from '../files/files.ts';
import type { Loader } from '../resolve/loader.ts';
import { lexCommonJsExports, type CommonJsExports } from '../scan/lex.ts';

const lexedExports = remembered((files, path): (CommonJsExports & { hasBom: boolean }) | undefined => {
  const source = files.text(path);
  return typeof source === 'string'
    ? undefined
    : { ...lexCommonJsExports(source.text), hasBom: source.encoding === 'utf8-bom' };
});

/** Older lexers take a byte-order mark for part of the first word, and miss an export that starts the file. */
function lexedAsNodeDoes({ files, runtime }: Loader, path: string): CommonJsExports | undefined {
  const lexed = lexedExports(files, path);
  if (!lexed?.hasBom || runtime.passes('lexerSkipsBom')) return lexed;
  const source = files.text(path);
  return typeof source === 'string' ? undefined : lexCommonJsExports(`_${source.text}`);
}

export interface CommonJsNames {
  /** Each name with the file in which it is found. */
  names: Map<string, string>;
  /** The file and those whose exports it passes on. */
  paths: string[];
  isComplete: boolean;
}

/** The names that Node detects in a CommonJS file, through `module.exports = require(...)` and its kin. */
export function commonJsNames(loader: Loader, path: string): CommonJsNames {
  return loader.table<CommonJsNames>(commonJsNames).get(path, () => {
    const names = new Map<string, string>();
    const paths = new Set([path]);
    let isComplete = true;
    for (const each of paths) {
      const lexed = lexedAsNodeDoes(loader, each);
      isComplete &&= lexed !== undefined;
      for (const name of lexed?.names ?? []) if (!names.has(name)) names.set(name, each);
      for (const specifier of lexed?.reexports ?? []) {
        const { path: next, unknown } = loader.resolve(specifier, loader.files.paths.dirname(each), 'require');
        isComplete &&= !unknown;
        if (next !== undefined && !/\.(?:json|node)$/.test(next)) paths.add(next);
      }
    }
    return { names, paths: [...paths], isComplete };
  });
}
