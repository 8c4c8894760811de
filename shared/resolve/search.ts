// What the algorithms of `import` and `require` share: the state of a search, and its ways to look at the disk.
import { fileURLToPath } from 'node:url';
import { foreignCode, type Code } from '../base/codes.ts';
import { canonicalPath, fileUrl, isWindows } from '../base/paths.ts';
import { REQUIRE_EXTENSIONS } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import type { Runtime } from '../node/runtime.ts';
import type { Manifest } from '../packages/manifest.ts';
import { isStop, type Query, type Resolution, type ResolveFailure, type Step, type Stop } from './resolution.ts';
import { underUnsupportedFlags } from './unsupported-flags.ts';

/** Where a specifier points, whether or not a file is there. It is a plain path, for speed, unless URL syntax matters. */
export type Location = string | URL;

export interface Found {
  url: string;
  path?: string;
}

/** A path that means the same as a URL: no `%`, `?` or `#`, no double slash, and no `.` or `..` at its end. */
const PLAIN_PATH = /^(?:[\w.@+~$=,()[\]-]+\/)*(?!\.\.?$)[\w.@+~$=,()[\]-]+$/;
const DOT_SEGMENT = /(?:^|\/)\.\.?\//;
const NO_CONDITIONS: readonly string[] = [];

/** One resolution under way, with its steps so far. The rules of tsc and of bundlers are subclasses. */
export class Search {
  readonly files: Files;
  readonly runtime: Runtime;
  readonly query: Query;
  readonly steps: Step[] = [];
  readonly conditions: string[] = [];

  constructor(files: Files, runtime: Runtime, query: Query) {
    this.files = files;
    this.runtime = runtime;
    this.query = query;
  }

  get notFoundCode(): Code {
    return this.query.mode === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND';
  }

  matchesCondition(name: string): boolean {
    return this.runtime.matchesCondition(name, this.query.mode);
  }

  /** The extensions that `require` adds to a path, in order. */
  get extensions(): readonly string[] {
    return REQUIRE_EXTENSIONS;
  }

  /** The key of a package.json that names the main entry. */
  mainField(_manifest: Manifest): string {
    return 'main';
  }

  /** `path`, if it is a file. A subclass may give the source that it is built from, such as a.ts for a.js. */
  fileAt(path: string): string | undefined {
    return this.files.isFile(path) ? path : undefined;
  }

  /** The file at `path` with links followed, if there is one. The attempt is recorded as a step. */
  tryFile(path: string): Found | undefined {
    const file = this.fileAt(path);
    if (file === undefined) return void this.steps.push({ kind: 'file', path, found: false });
    const real = this.runtime.preservesSymlinks ? file : this.files.real(file);
    // Of two equal strings, only the one that all resolutions share is kept.
    if (real === file) this.steps.push({ kind: 'file', path: real, found: true });
    else this.steps.push({ kind: 'file', path: file, found: true }, { kind: 'link', from: file, to: real });
    return { url: this.files.urlOf(real), path: real };
  }

  /** A plain relative path, joined to a folder; `undefined` if it is not plain. */
  joinPlain(folder: string, relative: string): string | undefined {
    if (!PLAIN_PATH.test(relative)) return undefined;
    const { paths } = this.files;
    if (isWindows(paths)) return paths.join(folder, relative);
    let base = folder;
    let rest = relative.startsWith('./') ? relative.slice(2) : relative;
    for (; rest.startsWith('../'); rest = rest.slice('../'.length)) base = base.slice(0, base.lastIndexOf('/')) || '/';
    return DOT_SEGMENT.test(rest) ? paths.join(base, rest) : this.files.child(base, rest);
  }

  /** Resolves a reference that starts with a dot or a slash against a folder, as a URL. */
  locate(folder: string, reference: string): Location | ResolveFailure {
    const plain = this.joinPlain(folder, reference);
    if (plain !== undefined) return plain;
    const base = fileUrl(this.files.paths, this.files.child(folder, 'x'));
    if (URL.canParse(reference, base)) return new URL(reference, base);
    return { code: this.runtime.codeOf('relativeFromDataUrl'), cause: 'invalidFileUrl', url: reference };
  }

  /** The path of a location, or what `fileURLToPath` throws for it. */
  pathOf(location: Location): string | ResolveFailure {
    if (typeof location === 'string') return location;
    const { paths } = this.files;
    try {
      return canonicalPath(paths, fileURLToPath(location, { windows: isWindows(paths) }));
    } catch (fault) {
      const { code } = fault as { code?: string };
      return {
        code: code === undefined ? 'INVALID_URL_ESCAPE' : foreignCode(code),
        cause: 'invalidFileUrl',
        url: location.href,
      };
    }
  }

  /** The finished resolution, given where the search ended. */
  conclude(reached: Found | Stop): Resolution {
    const outcome = underUnsupportedFlags(this.runtime, this.query, reached);
    const { specifier, folder, mode } = this.query;
    const found = isStop(outcome) ? undefined : outcome;
    const stop = isStop(outcome) ? outcome : undefined;
    return {
      specifier,
      folder,
      mode,
      url: found?.url,
      path: found?.path,
      // A growing array keeps spare capacity, and resolutions are cached by the thousand.
      steps: this.steps.slice(),
      conditions: this.conditions.length > 0 ? this.conditions : NO_CONDITIONS,
      failure: stop?.cause === 'unknown' ? undefined : stop,
      unknown: stop?.cause === 'unknown' ? stop : undefined,
    };
  }
}

export const ENCODED_SEPARATOR = /%2f|%5c/i;

export function invalidSpecifier(
  fault: Extract<ResolveFailure, { cause: 'invalidSpecifier' }>['fault'],
): ResolveFailure {
  return { code: 'ERR_INVALID_MODULE_SPECIFIER', cause: 'invalidSpecifier', fault };
}

/** Starts with `./` or `../`, or is `.` or `..`. */
export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** The package that a bare specifier names, and the subpath in it: `.` or `./...`. */
export function splitPackageSpecifier(specifier: string): { name: string; subpath: string } {
  const slash = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return slash < 0
    ? { name: specifier, subpath: '.' }
    : { name: specifier.slice(0, slash), subpath: `.${specifier.slice(slash)}` };
}
