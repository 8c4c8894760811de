import { compileFunction } from 'node:vm';
import { COMMONJS_GLOBALS } from './facts.ts';

/** True if V8 compiles the text as CommonJS, which is Node's own test for module syntax. Nothing is run. */
export function compilesAsCommonJs(text: string): boolean {
  try {
    compileFunction(text, [...COMMONJS_GLOBALS]);
    return true;
  } catch {
    return false;
  }
}
