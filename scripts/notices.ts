import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

const heading = 'willitload bundles the libraries below, each under its own licence.';
const rule = '-'.repeat(80);

/** Writes the licences of the libraries whose code ended up in the bundles. A library without one fails the build. */
export function writeNotices(metafiles: Metafile[]): void {
  // A set, as npm may hold one version of a library in several folders.
  const notices = new Set(metafiles.flatMap(bundledPackageFolders).map(noticeOf));
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [heading, ...[...notices].sort()].join(`\n\n${rule}\n\n`) + '\n');
}

function bundledPackageFolders(metafile: Metafile): string[] {
  const folders = Object.values(metafile.outputs)
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, input]) => input.bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)];
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string | undefined>;
  const files = readdirSync(folder).sort();
  const licences = files.filter((file) => /^(licen[cs]e|copying)/i.test(file));
  if (licences.length === 0) throw new Error(`${name} is bundled, but ${folder} has no licence file.`);
  const ownNotices = files.filter((file) => /^(third-?party-?)?notices?(\.txt|\.md)?$/i.test(file));
  const title = license ? `${name} ${version} (${license})` : `${name} ${version}`;
  return [title, ...[...licences, ...ownNotices].map(read)].join('\n\n');
}
