// The commands that follow a fix's edit. The client imports this file, so it imports nothing.

/** In VS Code. Takes the URIs of the files to save. */
export const SAVE_FILES = 'willitload.saveFiles';

/** In VS Code. Takes an `Install`. */
export const INSTALL = 'willitload.install';

/** In the server, for other clients. Takes a package.json's URI, the text that it had, and its new text. */
export const WRITE_MANIFEST = 'willitload.writeManifest';
