// One run over files that do not change meanwhile: what the command line and the API share.
import { FileCheck } from '../shared/check/file-check.ts';
import { linesOf, type Place } from '../shared/files/lines.ts';
import { sourceFilesUnder } from '../shared/files/source-files.ts';
import { relativePath } from '../shared/files/urls.ts';
import type { Severity } from '../shared/problems/problem.ts';
import type { Notice } from '../shared/runtime/project.ts';
import type { Settings } from '../shared/runtime/settings.ts';
import { Workspace } from '../shared/workspace.ts';
import { DiskHost } from './machine/disk-host.ts';

/** Positions start at 1. */
export interface Location {
  /** Relative to the working directory, with forward slashes. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface ReportedProblem extends Location {
  severity: Severity;
  code: string;
  message: string;
  /** The specifier that it is about, if any. */
  specifier?: string;
  /** The chain down to the cause, and the spots in package.json files that bear on it. */
  related: (Location & { message: string })[];
}

export interface Report {
  files: number;
  problems: ReportedProblem[];
}

export const STANDARD_INPUT = '[stdin]';

export class Batch {
  readonly workspace: Workspace;
  readonly cwd: string;
  readonly #noticed = new Set<string>();

  constructor(cwd: string, settings: Settings, source: string) {
    this.workspace = new Workspace(new DiskHost(), {
      followsChanges: false,
      overridesFor: () => ({ settings, source, base: this.cwd }),
    });
    this.cwd = this.workspace.realPath(cwd);
  }

  realPath(path: string): string {
    return this.workspace.realPath(this.workspace.files.paths.resolve(this.cwd, path));
  }

  /** A folder stands for the scripts under it; a file that is named is checked whatever it is. */
  expand(paths: readonly string[]): string[] {
    const { files } = this.workspace;
    const found = paths.flatMap((given) => {
      const path = this.realPath(given);
      if (!files.entry(path)) throw new MissingPathError(`There is no file or folder ${given}.`);
      return files.isDirectory(path) ? [...sourceFilesUnder(files, path)] : [path];
    });
    return [...new Set(found)];
  }

  locate({ path, range = { start: 0, end: 0 } }: Place): Location {
    const { files } = this.workspace;
    const [start, end] = [range.start, range.end].map((offset) => linesOf(files, path).positionAt(offset));
    const file = relativePath(files.paths, this.cwd, path);
    return {
      file,
      line: (start?.line ?? 0) + 1,
      column: (start?.character ?? 0) + 1,
      endLine: (end?.line ?? 0) + 1,
      endColumn: (end?.character ?? 0) + 1,
    };
  }

  /** A fault of ours in one file is reported on that file, and leaves the others checked. */
  check(path: string, isStandardInput = false): ReportedProblem[] {
    try {
      const check = new FileCheck(this.workspace, path, { isStandardInput });
      const problems = check.finish().map(({ range, severity, code, message, request, related }) => ({
        ...this.locate({ path, range }),
        severity,
        code,
        message,
        specifier: request?.specifier,
        related: related.map((place) => ({ ...this.locate(place), message: place.message })),
      }));
      return [...this.#firstNotices(path, check.subject.project.notices, check.subject.project.settings), ...problems];
    } catch (fault) {
      const message = `willitload failed on this file, which is not checked: ${fault instanceof Error ? fault.message : String(fault)}`;
      return [{ ...this.locate({ path }), severity: 'warning', code: 'NOT_CHECKED', message, related: [] }];
    }
  }

  /** Each notice is given once, where its cause is, or else on the first file that it concerns. */
  #firstNotices(path: string, notices: Notice[], settings: Settings): ReportedProblem[] {
    return notices.flatMap(({ code, message, place }) => {
      const key = `${place?.path} ${message}`;
      const severity = settings.severity?.[code] ?? 'warning';
      if (this.#noticed.has(key) || severity === 'off') return [];
      this.#noticed.add(key);
      return [{ ...this.locate(place ?? { path }), severity, code, message, related: [] }];
    });
  }
}

export class MissingPathError extends Error {}
