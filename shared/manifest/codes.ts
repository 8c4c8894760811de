export const MANIFEST_CODES = {
  UNREACHABLE_CONDITION: 'A condition in `exports` or `imports` can never match',
  UNREACHABLE_KEY: 'No specifier can match a key of `exports` or `imports`',
  INVALID_PACKAGE_TYPE: '`type` is neither `module` nor `commonjs`',
  BIN_NOT_FOUND: 'A file that `bin` names does not exist',
};
