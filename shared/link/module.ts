import { decode } from '../files/decode.ts';
import { bodyOfDataUrl } from '../resolve/data-url.ts';
import { isCommonJs, isEsm, type Formatted } from '../resolve/format.ts';
import type { Loader } from '../resolve/loader.ts';
import { emptyFacts, type Facts } from '../scan/facts.ts';
import { scan } from '../scan/scan.ts';
import { outlinedSource, parsedSource, wholeSource, type Source } from '../scan/sources.ts';
import { scanWasm } from '../scan/wasm.ts';

/** A file or URL in one format. The same file may be another module under `require` than under `import`. */
export interface Module extends Formatted {
  id: string;
  url: string;
  path: string | undefined;
}

/** The module of each memoized format. Reusing it means that its id is hashed only once. */
const modules = new WeakMap<Formatted, Module>();

export function moduleAt(url: string, path: string | undefined, formatted: Formatted): Module {
  const known = modules.get(formatted);
  if (known?.url === url) return known;
  const { format, reason } = formatted;
  const module = { id: `${format} ${path ?? url}`, url, path, format, reason };
  if (path !== undefined) modules.set(formatted, module);
  return module;
}

export function fileModule(loader: Loader, path: string, formatted: Formatted): Module {
  return moduleAt(loader.files.urlOf(path), path, formatted);
}

export function isScript({ format }: Module): boolean {
  return isEsm(format) || isCommonJs(format);
}

export function bytesOf({ files, runtime }: Loader, { path, url }: Module): Buffer | string {
  return path === undefined ? bodyOfDataUrl(runtime, url) : files.bytes(path);
}

const NO_SOURCE: Source = { facts: emptyFacts('parsed'), encoding: 'utf8' };

/** The facts of a WebAssembly module or of a `data:` URL. */
function embeddedSource(loader: Loader, module: Module): Source {
  return loader.table<Source>(embeddedSource).get(module.id, () => {
    const bytes = bytesOf(loader, module);
    if (typeof bytes === 'string') return { facts: emptyFacts('partial'), encoding: 'utf8' };
    return { facts: module.format === 'wasm' ? scanWasm(bytes) : scan(decode(bytes).text, 'js'), encoding: 'utf8' };
  });
}

/**
 * How well a file is read. An `outline` may be lexed, and then has only the requests that certainly run. A `whole`
 * reading has them all. A name that either lacks must be confirmed with `exact`, the parser.
 */
export type Depth = 'outline' | 'whole' | 'exact';

const READERS = { outline: outlinedSource, whole: wholeSource, exact: parsedSource };

export function sourceOf(loader: Loader, module: Module, depth: Depth): Source {
  const { path } = module;
  if (module.format === 'wasm' || (path === undefined && isScript(module))) return embeddedSource(loader, module);
  if (path === undefined || !isScript(module)) return NO_SOURCE;
  const source = READERS[depth](loader.files, path);
  const { rules } = loader;
  if (!rules.rewrite || source.facts.quality === 'lexed') return source;
  return loader.table<Source>(sourceOf).get(path, () => {
    const parsed = parsedSource(loader.files, path);
    return { ...parsed, facts: rules.rewrite?.(loader, path, parsed.facts) ?? parsed.facts };
  });
}

export function factsOf(loader: Loader, module: Module, depth: Depth): Facts {
  return sourceOf(loader, module, depth).facts;
}
