// The SyntaxError of a module: a mistake in it, or syntax that is newer than the target.
import type { Code } from '../base/codes.ts';
import { isInNodeModules } from '../base/paths.ts';
import type { Range } from '../base/ranges.ts';
import { memoized, type Files } from '../files/files.ts';
import { textOf } from '../files/text.ts';
import { isEsm, isTypeScript } from '../resolve/format.ts';
import type { Loader } from '../resolve/loader.ts';
import { languageOf } from '../scan/parse.ts';
import { isTakenAsSound } from '../scan/published-clues.ts';
import { knownCluesOf, parsedSource, wholeSource, plainSource, STANDARD_INPUT } from '../scan/sources.ts';
import { mayHaveSyntaxError, seemDeclared, seemingNewSyntax, type Goal, type NewSyntax } from '../scan/syntax-clues.ts';
import { syntaxReportOf, type SyntaxFault, type SyntaxReport } from '../scan/syntax-errors.ts';
import type { Failure } from './failure.ts';
import { isScript, type Module } from './module.ts';

interface Clues {
  mayHaveError: boolean;
  newSyntax: NewSyntax[];
}

/** The errors that the type stripper lets through, and V8 then throws. */
const FOUND_AFTER_STRIPPING =
  /^(?:VarRedeclaration|ModuleExportUndefined|Duplicate(?:Default)?Export|ParamDupe|InvalidPrivateFieldResolution|InvalidRegExp)$/;
const TYPE_DECLARATION = /\b(?:type|interface|namespace|declare\s+\w+)\s+(\{[^}]*\}|[\w$]+)/g;
/** What a module may not have, and CommonJS may. */
const ONLY_IN_MODULES = /^(?:Strict|UnexpectedReservedWord|AwaitBindingIdentifier|ParamDupe|VarRedeclaration)/;
const ABOUT_MODULES = /^(?:UnexpectedImportExport|ModuleExportUndefined|Duplicate(?:Default)?Export|VarRedeclaration)$/;

/** Whether a syntax error, by Babel's name for it, is about imports and exports. */
export function isAboutModules(reason: string): boolean {
  return ABOUT_MODULES.test(reason);
}

function mayHaveError(files: Files, path: string, text: string, goal: Goal): boolean {
  const isPublished = isInNodeModules(path);
  if (isPublished && isTakenAsSound(text)) return false;
  if (goal === 'module' && plainSource(files, path)) return false;
  const isEdited = files.isEdited(path);
  if (languageOf(path) === 'js' && !isEdited) return mayHaveSyntaxError(text, goal, isPublished);
  const { quality, earlyErrors = [], exports } = parsedSource(files, path).facts;
  // Of unsaved text, only errors about imports and exports are shown, and the parser has met those already.
  const hasErrors = [...earlyErrors].some((reason) => !isEdited || isAboutModules(reason));
  const locals = [...exports.values()].flatMap(({ local }) => (local?.startsWith('*') === false ? local : []));
  return quality === 'partial' || hasErrors || !seemDeclared(text, locals);
}

/** A memoized question about a file, for each goal that it may be parsed as. */
function byGoal<Value>(
  compute: (files: Files, path: string, goal: Goal) => Value,
): Record<Goal, (files: Files, path: string) => Value> {
  return {
    module: memoized((files, path) => compute(files, path, 'module')),
    commonjs: memoized((files, path) => compute(files, path, 'commonjs')),
  };
}

const CLUES = byGoal((files, path, goal): Clues => {
  const text = textOf(files, path);
  return { mayHaveError: mayHaveError(files, path, text, goal), newSyntax: seemingNewSyntax(text) };
});

const REPORTS = byGoal((files, path, goal): SyntaxReport =>
  syntaxReportOf(textOf(files, path), languageOf(path), goal),
);

/** Whether a fault of TypeScript is still there once its types are gone. */
function survivesStripping(files: Files, path: string, goal: Goal, { reason, range }: SyntaxFault): boolean {
  if (goal === 'commonjs' && ONLY_IN_MODULES.test(reason)) return false;
  const text = textOf(files, path);
  const name = text.slice(range.start, range.end);
  if (reason === 'ModuleExportUndefined')
    return [...parsedSource(files, path).facts.exports.values()].some(({ local }) => local === name);
  if (!/^(?:VarRedeclaration|Duplicate)/.test(reason)) return true;
  const types = Array.from(text.matchAll(TYPE_DECLARATION), ([, names = '']) => names.split(/[^\w$]+/));
  return !types.flat().includes(name);
}

function codeOf({ runtime }: Loader, module: Module, { reason }: SyntaxFault): Code {
  if (!isTypeScript(module.format) || FOUND_AFTER_STRIPPING.test(reason)) return 'UNSUPPORTED_SYNTAX';
  const code = runtime.codeOf('invalidTypeScript');
  return code.startsWith('ERR_') ? code : 'UNSUPPORTED_SYNTAX';
}

export function syntaxFailureOf(loader: Loader, module: Module): { failure: Failure; range: Range } | undefined {
  const { files, runtime, rules } = loader;
  const { path, format } = module;
  if (path === undefined || !isScript(module) || path.endsWith(STANDARD_INPUT)) return undefined;
  // tsc reports the syntax errors of what it compiles, and may rewrite new syntax.
  if (rules.rewrite && !isInNodeModules(path)) return undefined;
  // A line that is half typed is not worth a second parse.
  const isUnparsable = files.isInEditor(path) && wholeSource(files, path).facts.quality === 'partial';
  if (isUnparsable && files.isEdited(path)) return undefined;
  const goal = isEsm(format) ? 'module' : 'commonjs';
  const known = knownCluesOf(files, path);
  const clues = known?.goal === goal ? known : CLUES[goal](files, path);
  // Each question narrows the releases on which the answer holds, so only seeming syntax is asked about.
  const unknown = clues.newSyntax.filter((kind) => !runtime.passes(kind));
  if (!clues.mayHaveError && unknown.length === 0) return undefined;
  const { faults, newSyntax, isDialect } = REPORTS[goal](files, path);
  const isReal = (fault: SyntaxFault): boolean =>
    languageOf(path) === 'js' || survivesStripping(files, path, goal, fault);
  const fault = clues.mayHaveError ? faults.find(isReal) : undefined;
  if (fault) {
    const failure: Failure = { code: codeOf(loader, module, fault), cause: 'syntaxError', fault, isDialect, module };
    return { failure, range: fault.range };
  }
  const tooNew = newSyntax.find(({ kind }) => !runtime.passes(kind));
  if (!tooNew) return undefined;
  return {
    failure: { code: 'UNSUPPORTED_SYNTAX', cause: 'syntaxTooNew', kind: tooNew.kind, module },
    range: tooNew.range,
  };
}

/** Whether a syntax error is in text that has not been saved, and so may be a line that is half typed. */
export function isUnsaved({ files }: Loader, failure: Failure): boolean {
  return failure.cause === 'syntaxError' && files.isEdited(failure.module.path ?? '');
}
