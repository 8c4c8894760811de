import { isObject, readSettings, type Overrides } from '../../shared/index.ts';
import type { Connection } from './connection.ts';

export interface Folder {
  uri: string;
  /** Its real path. */
  path: string;
}

export interface FolderSettings extends Overrides {
  inlayHints: boolean;
  /** A message for each setting that has a wrong value. */
  errors: string[];
}

/** How long the first check waits for the client to send its settings. Some clients never do. */
const SETTINGS_TIMEOUT_MS = 1000;

function read(section: unknown, base: string, isTrusted: boolean): FolderSettings {
  const { inlayHints, trace: _trace, ...shared } = isObject(section) ? section : {};
  const { settings, complaints } = readSettings(shared);
  const messages = complaints.map(({ message }) => `The setting willitload.${message}`);
  if (inlayHints != null && typeof inlayHints !== 'boolean')
    messages.push('The setting willitload.inlayHints must be true or false.');
  if (!isTrusted) delete settings.runHooks;
  return { settings, base, source: "the editor's settings", inlayHints: inlayHints === true, errors: messages };
}

/** The `willitload` section of the editor's settings, for each workspace folder. */
export class EditorSettings {
  /** The section as the client sent it unasked, at the start or with a change. */
  pushed: unknown;
  isTrusted = true;
  /** The settings of each folder, deepest folder first. The last entry is for files outside every folder. */
  #entries: FolderSettings[] = [];
  #loads = 0;

  get isLoaded(): boolean {
    return this.#entries.length > 0;
  }

  get errors(): string[] {
    return this.#entries.flatMap(({ errors }) => errors);
  }

  find(contains: (base: string) => boolean): FolderSettings {
    return (
      this.#entries.find(({ base }) => contains(base)) ?? this.#entries.at(-1) ?? read(undefined, '', this.isTrusted)
    );
  }

  /** Asks the client for the settings. `onLoaded` is not called if a later load has started meanwhile. */
  async load(client: Connection | undefined, folders: Folder[], onLoaded: () => void): Promise<void> {
    const load = ++this.#loads;
    const scopes = [...folders.toSorted((a, b) => b.path.length - a.path.length), undefined];
    const apply = (sections: unknown[]): void => {
      if (load !== this.#loads) return;
      this.#entries = scopes.map((folder, index) =>
        read(sections[index] ?? this.pushed, folder?.path ?? process.cwd(), this.isTrusted),
      );
      onLoaded();
    };
    if (!client) return apply([]);
    const timer = setTimeout(() => this.isLoaded || apply([]), SETTINGS_TIMEOUT_MS);
    const items = scopes.map((folder) => ({ scopeUri: folder?.uri, section: 'willitload' }));
    const sections: unknown = await client.request('workspace/configuration', { items }).catch(() => []);
    clearTimeout(timer);
    apply(Array.isArray(sections) ? sections : []);
  }
}
