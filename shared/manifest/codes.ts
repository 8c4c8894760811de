export const MANIFEST_CODES = {};
