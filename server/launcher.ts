#!/usr/bin/env node
// The `willitload` command. It starts the real bundles with the bytecode of an earlier run, which saves compiling them.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { withDefaultFlags } from './machine/v8-flags.ts';

/** A hash of the bundles, set by the build. It names the caches, since V8 tells sources apart only by their length. */
declare const BUNDLE_HASH: string;

/** How long after its last bundle a server saves bytecode. By then V8 has compiled the functions that it has used. */
const SAVE_AFTER_MS = 2000;

const role = process.argv.some((word) => word === '--stdio' || word === '--node-ipc') ? 'server' : process.argv[2];
const isWorthCaching = role === 'server' || role === 'check' || role === 'why';
const loaded = new Map<string, { exports: unknown }>();
/** The bundles that have no bytecode yet, by the path of their cache. */
const unsaved = new Map<string, Script>();
let saving: NodeJS.Timeout | undefined;

function readCache(cache: string): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

function saveCache(cache: string, script: Script): void {
  const draft = `${cache}.${process.pid}`;
  try {
    writeFileSync(
      draft,
      withDefaultFlags(() => script.createCachedData()),
    );
    renameSync(draft, cache);
  } catch {
    // A folder that cannot be written only makes the next start slower.
    if (existsSync(draft)) rmSync(draft);
  }
}

function saveAll(): void {
  for (const [cache, script] of unsaved) saveCache(cache, script);
  unsaved.clear();
}

function saveLater(cache: string, script: Script): void {
  unsaved.set(cache, script);
  clearTimeout(saving);
  saving = setTimeout(saveAll, SAVE_AFTER_MS).unref();
}

function compile(name: string): Script {
  const filename = join(__dirname, name);
  // The cache lies beside the bundle: whoever can write there could change the code anyway, and an update removes it.
  const cache = join(__dirname, `${role}-${name}-${BUNDLE_HASH}-${process.arch}-${process.versions.v8}.bytecode`);
  const cachedData = isWorthCaching ? readCache(cache) : undefined;
  const script = withDefaultFlags(() => new Script(readFileSync(filename, 'latin1'), { filename, cachedData }));
  if (isWorthCaching && (!cachedData || script.cachedDataRejected)) saveLater(cache, script);
  return script;
}

/** The exports of a bundle beside this file. Each bundle is one function, which scripts/launched-bundles.ts wraps it in. */
function loadBundle(name: string): unknown {
  let module = loaded.get(name);
  if (!module) {
    module = { exports: {} };
    loaded.set(name, module);
    compile(name).runInThisContext()(requireInBundle, __dirname, module, module.exports);
  }
  return module.exports;
}

function requireInBundle(specifier: string): unknown {
  if (specifier.startsWith('./')) return loadBundle(specifier.slice('./'.length));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A bundle names its builtins as it runs.
  return require(specifier);
}

process.on('exit', saveAll);
loadBundle('main.cjs');
