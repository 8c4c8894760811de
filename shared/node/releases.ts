// The one place that knows versions. The table is recorded from real binaries by `npm run record:releases`.
import type { ReleaseSet } from '../base/tracker.ts';
import table from './releases.generated.json' with { type: 'json' };

/** A position in `RELEASES`. */
export type Release = number;

/** The name of a small program that was run on every release, to find where a behaviour changes. See fixtures/conformance/probes.txt. */
export type Probe = keyof typeof table.probes;

/** The newest patch of each minor release, oldest first. */
export const RELEASES: readonly string[] = table.releases.split(' ');
export const NEWEST: Release = RELEASES.length - 1;
export const LTS_MAJORS: Readonly<Record<string, number>> = table.codenames;
/** The flag that switches a builtin on or off, by the builtin's name. */
export const BUILTIN_FLAGS: Readonly<Record<string, string>> = table.builtinFlags;

const MINORS = RELEASES.map((version) => version.replace(/\.\d+$/, ''));
const RELEASE_OF_MINOR = new Map(MINORS.map((minor, release) => [minor, release]));

export function versionOf(release: Release): string {
  return RELEASES[release] ?? '';
}

export function majorOf(release: Release): number {
  return parseInt(versionOf(release));
}

/** The newest known release that is not newer than major.minor; `undefined` if all are. */
export function releaseAtOrBefore(major: number, minor = Infinity): Release | undefined {
  const release = MINORS.findLastIndex((known) => {
    const knownMajor = parseInt(known);
    if (knownMajor !== major) return knownMajor < major;
    return Number(known.split('.')[1]) <= minor;
  });
  return release < 0 ? undefined : release;
}

/** The newest release of each major. */
export function newestOfEachMajor(): Release[] {
  return [...RELEASES.keys()].filter((release) => majorOf(release) !== majorOf(release + 1));
}

/** The set of the releases that pass a test. A set has one bit for each release. */
export function releasesWhere(test: (release: Release) => boolean): ReleaseSet {
  let set = 0n;
  for (const release of RELEASES.keys()) if (test(release)) set |= 1n << BigInt(release);
  return set;
}

export function includes(set: ReleaseSet, release: Release): boolean {
  return ((set >> BigInt(release)) & 1n) === 1n;
}

export function membersOf(set: ReleaseSet): Release[] {
  return [...RELEASES.keys()].filter((release) => includes(set, release));
}

/** A set of releases in words, such as "18.0 to 20.18, 21.0 to 22.11". */
export function describeReleases(set: ReleaseSet): string {
  const runs: [Release, Release][] = [];
  for (const release of membersOf(set)) {
    const run = runs.at(-1);
    if (run?.[1] === release - 1) run[1] = release;
    else runs.push([release, release]);
  }
  return runs
    .map(([first, last]) => {
      if (first === last) return MINORS[first];
      return last === NEWEST ? `${MINORS[first]} and later` : `${MINORS[first]} to ${MINORS[last]}`;
    })
    .join(', ');
}

const isAtLeast = (release: Release, minor: string): boolean => release >= (RELEASE_OF_MINOR.get(minor) ?? Infinity);

/** How a probe ends on a release: `ok`, or the code that it fails with. The table lists only where that changes. */
export function outcomeOf(probe: Probe, release: Release): string {
  const changes: Record<string, string> = table.probes[probe];
  let outcome = 'ok';
  for (const minor in changes) if (isAtLeast(release, minor)) outcome = changes[minor] ?? outcome;
  return outcome;
}

/** Names, each with the releases that have it. */
export type Presence = ReadonlyMap<string, ReleaseSet>;

/** Unpacks a list of the table. The entry `"18.0 20.1 22.0": "a b"` says that a and b came in 18.0, went in 20.1 and came back in 22.0. */
function readPresence(groups: Record<string, string>): Presence {
  const presence = new Map<string, ReleaseSet>();
  const from = (minor: string): ReleaseSet =>
    (1n << BigInt(RELEASES.length)) - (1n << BigInt(RELEASE_OF_MINOR.get(minor) ?? 0));
  for (const [changes, names] of Object.entries(groups)) {
    const set = changes.split(' ').reduce((set, minor) => set ^ from(minor), 0n);
    for (const name of names.split(' ')) presence.set(name, set);
  }
  return presence;
}

/** The flags that NODE_OPTIONS accepts. */
export const FLAGS = readPresence(table.flags);

/** The built-in modules. One that needs the `node:` prefix is listed with it. */
export const BUILTINS = readPresence(table.builtins);

const builtinExports = new Map<string, Presence>();

/** The named exports of a builtin, by its name in `BUILTINS`. */
export function exportsOfBuiltin(listedName: string): Presence {
  const groups: Record<string, Record<string, string>> = table.builtinExports;
  if (!builtinExports.has(listedName)) builtinExports.set(listedName, readPresence(groups[listedName] ?? {}));
  return builtinExports.get(listedName) ?? new Map();
}

/** The newest release of a set, which must not be empty. */
export function newestIn(set: ReleaseSet): Release {
  return set.toString(2).length - 1;
}
