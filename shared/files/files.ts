import type { PlatformPath } from 'node:path';
import type { DiskEntry, Host, ReadError } from '../base/host.ts';
import { LIMITS } from '../base/limits.ts';
import { decode, type Text } from './decode.ts';
import { Memo, Tracker, type Work } from '../base/tracker.ts';
import { canonicalPath, fileUrl, isInNodeModules } from '../base/paths.ts';

export interface FileInfo {
  kind: 'file' | 'directory' | 'special';
  /** The path with every link followed. */
  real: string;
  /** The URL of `real`, once it has been asked for. */
  url?: string;
}

interface StatResult {
  entry: FileInfo | undefined;
  /** The host's answer for this path. It is unset where the answer follows from a folder above. */
  disk?: DiskEntry | 'absent';
}

const SWEEP_SLICE = 200;
const MOST_KEPT_BYTES = 100 * 2 ** 20;

/** The disk as the core sees it: memoized, tracked, and with open buffers laid over it. Paths are absolute and normalized. */
export class Files {
  readonly host: Host;
  readonly paths: PlatformPath;
  readonly tracker: Tracker;
  readonly #buffers = new Map<string, string>();
  readonly #stats: Memo<StatResult | undefined>;
  readonly #listings: Memo<{ names: string[]; stamp: number | undefined }>;
  readonly #bufferReads: Memo<undefined>;
  /** What the disk has under each open buffer. */
  readonly #underBuffers: Memo<Text | ReadError>;
  readonly #tables = new Map<object, Memo<unknown, unknown>>();
  readonly #followsChanges: boolean;
  /** A single run keeps the project's own texts, since several steps read each. */
  readonly #texts = new Map<string, Text>();
  #roomForTexts = MOST_KEPT_BYTES;
  #lastPath = '';
  #lastFolder = '.';

  constructor(host: Host, followsChanges = false) {
    this.host = host;
    this.paths = host.paths;
    this.#followsChanges = followsChanges;
    this.tracker = new Tracker(followsChanges);
    this.#stats = new Memo(this.tracker);
    this.#listings = new Memo(this.tracker);
    this.#bufferReads = new Memo(this.tracker);
    this.#underBuffers = new Memo(this.tracker);
  }

  /** The path of `name` in `folder`. This is much cheaper than `paths.join`, but takes only a plain name. */
  child(folder: string, name: string): string {
    return folder.endsWith(this.paths.sep) ? folder + name : folder + this.paths.sep + name;
  }

  /** The folder of a path. It reuses a known string where it can, since V8 must hash and compare a new one in each map. */
  folderOf(path: string): string {
    if (path !== this.#lastPath) {
      const folder = this.paths.dirname(path);
      if (folder !== this.#lastFolder) {
        const known = this.#stats.cells.get(folder)?.value?.entry?.real;
        this.#lastFolder = known === folder ? known : folder;
      }
      this.#lastPath = path;
    }
    return this.#lastFolder;
  }

  /** The folder above, or `undefined` at a root. */
  parent(path: string): string | undefined {
    const parent = this.paths.dirname(path);
    return parent === path ? undefined : parent;
  }

  entry(path: string): FileInfo | undefined {
    return this.#stats.get(path, this.#stat)?.entry;
  }

  isFile(path: string): boolean {
    const kind = this.entry(path)?.kind;
    return kind !== undefined && kind !== 'directory';
  }

  isDirectory(path: string): boolean {
    return this.entry(path)?.kind === 'directory';
  }

  /**
   * Whether a folder has an entry of a lower-case name. Every folder is asked for a dozen config files, which a single
   * run rules out by the listing that it has already.
   */
  holds(folder: string, name: string): boolean {
    const listed = this.#followsChanges ? undefined : this.#listings.cells.get(folder)?.value?.names;
    const isAlike = (each: string): boolean => each.length === name.length && each.toLowerCase() === name;
    // A folder that cannot be listed seems empty.
    if (listed?.length && this.#buffers.size === 0 && !listed.some(isAlike)) return false;
    return this.entry(this.child(folder, name)) !== undefined;
  }

  /** The path with its links followed as far as it exists, so that an unsaved file has a real path too. */
  real(path: string): string {
    const real = this.entry(path)?.real;
    if (real !== undefined) return real;
    const parent = this.parent(path);
    if (parent === undefined) return path;
    return this.child(this.real(parent), this.paths.basename(path));
  }

  /** The `file:` URL of a path. All importers of a file share one string, which V8 then compares at once. */
  urlOf(path: string): string {
    const entry = this.entry(path);
    if (entry?.real !== path) return fileUrl(this.paths, path);
    return (entry.url ??= fileUrl(this.paths, path));
  }

  /** The sorted names in a folder; none if it is not one. */
  list(folder: string): string[] {
    const entry = this.entry(folder);
    if (entry?.kind !== 'directory') return [];
    return this.#listings.get(entry.real, (real) => {
      this.entry(real);
      return { stamp: this.host.entry(real)?.stamp, names: this.host.list(real).sort() };
    }).names;
  }

  /** The saved bytes of a file. The read is tracked but not memoized: callers memoize what they derive from it. */
  bytes(path: string): Buffer | ReadError {
    const entry = this.entry(path);
    return entry?.kind === 'file' ? this.host.read(entry.real, LIMITS.fileBytes) : 'unreadable';
  }

  isOpen(path: string): boolean {
    return this.#buffers.size > 0 && this.#bufferAt(path) !== undefined;
  }

  /** Whether an editor has the file open. Text from standard input is a buffer too, but nobody types in it. */
  isInEditor(path: string): boolean {
    return this.#followsChanges && this.#bufferAt(path) !== undefined;
  }

  /** Whether an editor has changes to the file that are not saved. */
  isEdited(path: string): boolean {
    if (!this.isInEditor(path)) return false;
    const saved = this.#underBuffer(path);
    return typeof saved === 'string' || saved.text !== this.#bufferAt(path);
  }

  /** The approximate length of a file's text, found without reading it. */
  size(path: string): number {
    const disk = this.#stats.get(this.real(path), this.#stat)?.disk;
    return this.#bufferAt(path)?.length ?? (typeof disk === 'object' ? disk.size : 0);
  }

  /** The text of a file, from its open buffer if it has one. Like `bytes`, it is tracked but not memoized. */
  text(path: string): Text | ReadError {
    const buffer = this.#bufferAt(path);
    if (buffer === undefined) return this.#savedText(path);
    if (buffer.length > LIMITS.fileBytes) return 'too-large';
    // A buffer has no encoding, but Node reads the saved file, so that file's encoding counts.
    const saved = this.#underBuffer(path);
    return { text: buffer, encoding: typeof saved === 'string' ? 'utf8' : saved.encoding };
  }

  /** The table in which `owner` keeps its answers about these files. */
  table<Value, Key = string>(owner: object): Memo<Value, Key> {
    let table = this.#tables.get(owner);
    if (!table) {
      table = new Memo(this.tracker);
      this.#tables.set(owner, table);
    }
    return table as Memo<Value, Key>;
  }

  /** Lays an editor's text over the file at a real path; `undefined` takes it away. */
  setBuffer(path: string, text: string | undefined): void {
    const key = this.#foldCase(path);
    if (this.#buffers.get(key) === text) return;
    const opensOrCloses = text === undefined || !this.#buffers.has(key);
    if (text === undefined) this.#buffers.delete(key);
    else this.#buffers.set(key, text);
    this.#bufferReads.drop(key);
    if (opensOrCloses && this.#stats.cells.get(path)?.value?.disk === 'absent') this.#stats.drop(path);
  }

  /** Drops what is known about `path`. For a folder, that covers everything under it. */
  changed(path: string): void {
    this.#texts.clear();
    this.#stats.drop(path);
    // A watcher may report a new file but not the new folders above it, or report it by a path through a link.
    let below = '';
    for (let at = path, folder = this.parent(at); folder !== undefined; at = folder, folder = this.parent(at)) {
      below = below === '' ? this.paths.basename(at) : this.child(this.paths.basename(at), below);
      if (this.#isListingStale(folder)) this.#listings.drop(folder);
      const stat = this.#stats.cells.get(folder)?.value;
      if (stat?.entry) {
        if (stat.entry.real !== folder) this.changed(this.child(stat.entry.real, below));
        return;
      }
      this.#stats.drop(folder);
    }
  }

  /** Compares everything remembered with the disk, and returns a function that drops what differs. */
  *sweep(): Work<() => void> {
    const drops: (() => void)[] = [];
    let looked = 0;
    for (const [path, { value }] of [...this.#stats.cells]) {
      if (value?.disk === undefined) continue;
      if (differs(value.disk, this.host.entry(path))) drops.push(() => this.#stats.drop(path));
      if (++looked % SWEEP_SLICE === 0) yield;
    }
    for (const folder of [...this.#listings.cells.keys()]) {
      if (this.#isListingStale(folder)) drops.push(() => this.#listings.drop(folder));
      if (++looked % SWEEP_SLICE === 0) yield;
    }
    return () => drops.forEach((drop) => drop());
  }

  /** Whether a folder's names have changed. The stamp alone cannot tell: saving a file by a rename changes it too. */
  #isListingStale(folder: string): boolean {
    const listing = this.#listings.cells.get(folder)?.value;
    if (!listing) return false;
    const stamp = this.host.entry(folder)?.stamp;
    if (stamp === listing.stamp) return false;
    if (this.host.list(folder).sort().join('/') !== listing.names.join('/')) return true;
    listing.stamp = stamp;
    return false;
  }

  #bufferAt(path: string): string | undefined {
    if (!this.#followsChanges && this.#buffers.size === 0) return undefined;
    const key = this.#foldCase(this.real(path));
    this.#bufferReads.get(key, () => undefined);
    return this.#buffers.get(key);
  }

  #foldCase(path: string): string {
    return this.host.caseSensitive ? path : path.toLowerCase();
  }

  #underBuffer(path: string): Text | ReadError {
    return this.#underBuffers.get(path, () => this.#savedText(path));
  }

  #savedText(path: string): Text | ReadError {
    const kept = this.#texts.get(path);
    if (kept) return kept;
    const bytes = this.bytes(path);
    if (typeof bytes === 'string') return bytes;
    const text = decode(bytes);
    if (!this.#followsChanges && bytes.length <= this.#roomForTexts && !isInNodeModules(path)) {
      this.#texts.set(path, text);
      this.#roomForTexts -= bytes.length;
    }
    return text;
  }

  // The stat of a path reads the stat of its folder, so dropping a folder drops everything under it.
  readonly #stat = (path: string): StatResult => {
    const parent = this.parent(path);
    if (parent !== undefined) {
      const folder = this.entry(parent);
      if (folder?.kind !== 'directory') return { entry: undefined };
      if (folder.real !== parent) return { entry: this.entry(this.child(folder.real, this.paths.basename(path))) };
    }
    const disk = this.host.entry(path);
    if (!disk) {
      const isOpen = this.#buffers.size > 0 && this.#buffers.has(this.#foldCase(path));
      return { entry: isOpen ? { kind: 'file', real: path } : undefined, disk: 'absent' };
    }
    if (disk.kind !== 'link') return { entry: { kind: disk.kind, real: path, url: undefined }, disk };
    const target = this.host.linkTarget(path);
    return {
      entry: target === undefined ? undefined : this.entry(canonicalPath(this.paths, parent ?? path, target)),
      disk,
    };
  };
}

function differs(before: DiskEntry | 'absent', now: DiskEntry | undefined): boolean {
  if (before === 'absent') return now !== undefined;
  if (now?.kind !== before.kind) return true;
  // A directory's stamp is compared through its listing.
  return now.kind !== 'directory' && before.stamp !== now.stamp;
}

/** A memoized form of `compute`. An answer is kept for each path, until something that it read changes. */
export function memoized<Value>(compute: (files: Files, path: string) => Value): (files: Files, path: string) => Value {
  return (files, path) => files.table<Value>(compute).get(path, () => compute(files, path));
}

/** The same, but what reads the answer goes stale only if a change makes the answer differ. */
export function memoizedUntilDifferent<Value>(
  compute: (files: Files, path: string) => Value,
): (files: Files, path: string) => Value {
  return (files, path) => files.table<Value>(compute).getUntilDifferent(path, () => compute(files, path));
}
