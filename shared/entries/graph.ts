// What the entry points of each home reach, kept until a list of imports or of entry points changes.
import { isInside } from '../base/paths.ts';
import { finish, Memo, type Work } from '../base/tracker.ts';
import type { Files } from '../files/files.ts';
import type { Reach } from './entry-point.ts';
import { entryPointsOf, prepareEntryPoints } from './entry-points.ts';
import { inventoryOf } from './inventory.ts';
import { straysOf, type Strays } from './strays.ts';
import { homeOf, homesAbove, signsIn } from './surroundings.ts';
import { walkFrom, type Reaches, type WalkContext } from './walk.ts';

/** A file of a monorepo's root is not looked for from more of its packages than this. */
const MOST_INNER_PACKAGES = 12;

export class EntryGraph {
  readonly #files: Files;
  readonly #contextAt: (home: string) => WalkContext;
  readonly #reaches: Memo<Reaches>;
  readonly #strays: Memo<Strays>;

  constructor(files: Files, contextAt: (home: string) => WalkContext) {
    this.#files = files;
    this.#contextAt = contextAt;
    this.#reaches = new Memo(files.tracker);
    this.#strays = new Memo(files.tracker);
  }

  /** The ways in which the entry points of a file's home, and of those around it, reach the file. */
  *reachesOf(path: string): Work<Reach[]> {
    const files = this.#files;
    const folder = files.folderOf(path);
    const home = homeOf(files, folder);
    if (home === undefined) return [];
    // A folder inside the home counts if it has files that start programs, such as an action.yml.
    const others = homesAbove(files, folder).filter(
      (each) => each !== home && (isInside(files.paths, each, home) || signsIn(files, each).hasDeployment),
    );
    // Unlike a list that is pushed to, a joined one has no spare room. One is kept for each file.
    let found = yield* this.#waysFrom(home, path);
    for (const each of others) found = found.concat(yield* this.#waysFrom(each, path));
    if (found.some(({ loader }) => loader === 'node' || loader === 'compiled')) return found;
    // `server/` with a package.json of its own may import `../shared/a.js`.
    const inner = inventoryOf(files, home).packages;
    if (inner.length > MOST_INNER_PACKAGES) return found;
    for (const each of inner) found = found.concat(yield* this.#waysFrom(each, path));
    return found;
  }

  *straysIn(home: string): Work<Strays> {
    const walk = (): Work<Strays> => this.#walkStrays(home);
    if (this.#files.tracker.followsChanges) yield* this.#strays.prepare(home, walk);
    return this.#strays.get(home, () => finish(walk()));
  }

  *#walkStrays(home: string): Work<Strays> {
    return yield* straysOf(this.#contextAt(home), home, yield* this.#reachesFrom(home));
  }

  *#walk(home: string): Work<Reaches> {
    yield* prepareEntryPoints(this.#files, home);
    return yield* walkFrom(this.#contextAt(home), entryPointsOf(this.#files, home));
  }

  *#waysFrom(home: string, path: string): Work<Reach[]> {
    return (yield* this.#reachesFrom(home)).get(path) ?? [];
  }

  *#reachesFrom(home: string): Work<Reaches> {
    if (this.#files.tracker.followsChanges) yield* this.#reaches.prepare(home, () => this.#walk(home));
    return this.#reaches.get(home, () => finish(this.#walk(home)));
  }
}
