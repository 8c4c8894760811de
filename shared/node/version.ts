// Node versions as people write them: in .nvmrc, in `engines` or on the command line.
import { satisfies, validRange } from 'semver';
import type { ReleaseSet } from '../base/tracker.ts';
import {
  LTS_MAJORS,
  membersOf,
  NEWEST,
  releaseAtOrBefore,
  releasesWhere,
  versionOf,
  type Release,
} from './releases.ts';

export interface Version {
  /** The release of our table by which this version is judged. */
  release: Release;
  /** The version to show: `22` becomes the newest 22.x.y, and `22.12.1` stays. */
  label: string;
  /** Whether it is older than the first release of the table. */
  isTooOld: boolean;
}

export const ACCEPTED_VERSIONS =
  'a version such as 22, 22.12 or v22.12.0, a range, lts/*, an LTS name such as lts/iron, or latest';

const known = (release: Release): Version => ({ release, label: versionOf(release), isTooOld: false });

function numbered(major: number, minor?: number, patch?: number): Version {
  const release = releaseAtOrBefore(major, minor);
  const asGiven = [major, minor, patch].filter((part) => part !== undefined).join('.');
  if (release === undefined) return { release: 0, label: asGiven, isTooOld: true };
  const isKnown = versionOf(release).startsWith(`${asGiven}.`);
  return { release, label: isKnown ? versionOf(release) : asGiven, isTooOld: false };
}

/** The major version for what follows `lts/`: `*`, a code name such as `iron`, or `-1` for the one before the newest. */
function ltsMajor(name: string): number | undefined {
  const majors = Object.values(LTS_MAJORS).sort((a, b) => b - a);
  if (name === '*' || name === '') return majors[0];
  if (/^-\d+$/.test(name)) return majors[-Number(name)];
  // Lines that ended before the table begins.
  const older = ['argon', 'boron', 'carbon', 'dubnium', 'erbium', 'fermium', 'gallium'].indexOf(name);
  if (older >= 0) return 4 + 2 * older;
  return Object.hasOwn(LTS_MAJORS, name) ? LTS_MAJORS[name] : undefined;
}

/** The known releases that a semver range allows. */
export function releasesAllowedBy(range: string): ReleaseSet {
  return validRange(range) === null ? 0n : releasesWhere((release) => satisfies(versionOf(release), range));
}

/** A number as in `22`, `v22.12.0`, `22.x` or `node-22.1.0-rc.1`. */
const VERSION_NUMBER = /^(?:node-|=)?v?(\d+)(?:\.(\d+|[x*])(?:\.(\d+|[x*]))?)?(?:-[\w.]+)?$/;

/** The version that a text names, read as version managers do. A range gives `preferred` if that fits, else the newest that does. */
export function parseVersion(written: string, preferred?: () => string | undefined): Version | undefined {
  const text = written.trim().toLowerCase();
  const [, major, minor, patch] = VERSION_NUMBER.exec(text) ?? [];
  const number = (part: string | undefined): number | undefined => (/^\d/.test(part ?? '') ? Number(part) : undefined);
  if (major !== undefined) return numbered(Number(major), number(minor), number(patch));
  if (['node', 'latest', 'current', 'stable'].includes(text)) return known(NEWEST);
  const lts = text === '' ? undefined : ltsMajor(text.replace(/^lts(?:\/|-(?=[a-z])|$)/, ''));
  if (lts !== undefined && text !== '*') return numbered(lts);
  if (text === '' || validRange(text) === null) return undefined;
  const installed = preferred?.();
  if (installed !== undefined && satisfies(installed, text)) return parseVersion(installed);
  const newest = membersOf(releasesAllowedBy(text)).at(-1);
  if (newest !== undefined) return known(newest);
  // The range lies outside the table, so the first version that it mentions stands for it.
  return parseVersion(/\d+(\.\d+)*/.exec(text)?.[0] ?? '');
}
