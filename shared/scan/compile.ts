import { compileFunction } from 'node:vm';
import { COMMONJS_GLOBALS } from './facts.ts';

/** What V8 says against the text as CommonJS, if anything. Nothing is run. */
export function commonJsSyntaxError(text: string): string | undefined {
  try {
    compileFunction(text, [...COMMONJS_GLOBALS]);
    return undefined;
  } catch (fault) {
    return (fault as Error).message;
  }
}

/** This is Node's own test for module syntax. */
export function compilesAsCommonJs(text: string): boolean {
  return commonJsSyntaxError(text) === undefined;
}
