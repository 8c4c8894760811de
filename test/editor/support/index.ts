export { eventually } from './eventually.ts';
export { skip, test } from './runner.ts';
export * from './workspace.ts';
