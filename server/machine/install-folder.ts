import { dirname } from 'node:path';

/** The folder that holds dist/ and docs/. Only the bundles, which are CommonJS files in dist/, can tell. */
export const INSTALL_FOLDER = dirname(__dirname);
