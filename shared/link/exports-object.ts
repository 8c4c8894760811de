// The exports of a CommonJS module whose author meant them to be read through `.default`.
import { memoized } from '../files/files.ts';
import { textOf } from '../files/text.ts';
import type { Loader } from '../resolve/loader.ts';
import { assignsDefault } from '../scan/published-clues.ts';
import { knownCluesOf } from '../scan/sources.ts';
import type { Module } from './module.ts';

const mentionsDefault = memoized((files, path): boolean => assignsDefault(textOf(files, path)));

/** A cheap test that rules most modules out. */
export function mayHaveDefault({ files }: Loader, { format, path }: Module): boolean {
  if (format !== 'commonjs' || path === undefined) return false;
  return knownCluesOf(files, path)?.assignsDefault ?? mentionsDefault(files, path);
}

/** Whether a module's exports have a `default`, and are surely no function: only `module` could replace them. */
export function exportsObjectWithDefault(loader: Loader, module: Module): boolean {
  return mayHaveDefault(loader, module) && !/\bmodule\b/.test(textOf(loader.files, module.path ?? ''));
}
