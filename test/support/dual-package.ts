/** A package with one entry for `import`, one for `require` and types for neither to load. */
export const DUAL = {
  'node_modules/dual/package.json': {
    name: 'dual',
    version: '1.2.3',
    exports: { '.': { types: './index.d.ts', import: './index.mjs', require: './index.cjs' } },
  },
  'node_modules/dual/index.d.ts': 'export const format: string;',
  'node_modules/dual/index.mjs': "export * from './format.mjs';",
  'node_modules/dual/format.mjs': "// One line down.\nexport const format = 'esm';",
  'node_modules/dual/index.cjs': "exports.format = void 0;\nconst format = 'cjs';\nexports.format = format;",
};
