// What a file loads, and what it shows of who loads it. An edit that leaves this alone makes no other file stale.
import { finish } from '../base/tracker.ts';
import { isComponent, isSourceFile, isTypeScriptFile } from '../files/extensions.ts';
import { memoizedUntilDifferent, type Files } from '../files/files.ts';
import { textOf } from '../files/text.ts';
import { BUILTINS } from '../node/releases.ts';
import type { Mode } from '../node/runtime.ts';
import { isAsset } from '../packages/layout.ts';
import { scriptOf } from '../scan/component.ts';
import { emptyFacts, type Facts, type StartedPath } from '../scan/facts.ts';
import { LARGEST_PARSED_UNASKED } from '../scan/lex.ts';
import { skim } from '../scan/skim.ts';
import { parsedSource, plainSource, startedPathsOf, wholeSource } from '../scan/sources.ts';
import { mayStartFiles } from '../scan/starts.ts';
import { HOSTS } from '../tools/look-up.ts';
import type { LoaderKind } from '../tools/tool.ts';

export interface Load {
  specifier: string;
  mode: Mode;
  isCertain: boolean;
}

export interface Outline {
  loads: Load[];
  starts: Omit<StartedPath, 'range'>[];
  /** The first line, after its `#!`. */
  shebang: string | undefined;
  hasModuleSyntax: boolean;
  /** It assigns its exports at the top, without asking whether it can. No page takes that without a build. */
  isPlainCommonJs: boolean;
  /** Syntax that only a compiler takes: JSX, or types in a JavaScript file. */
  foreignSyntax: string | undefined;
  /** It imports an asset or a virtual module. */
  needsBundler: boolean;
  /** It imports a builtin of Node, or uses one of Node's own variables. */
  showsNode: boolean;
  /** It uses a page's globals without asking whether they are there. */
  showsBrowser: boolean;
  /** It imports a URL or an absolute path, as pages and some hosts do. */
  importsUrl: boolean;
  /** The tool that its imports or its text give it to. */
  claim: { tool: string; loader: LoaderKind } | undefined;
}

const NODE_VARIABLE = /\bprocess\.(?:argv|exit|cwd|std(?:in|out))\b|\b__dirname\b|\brequire\.main\b/;
/** A quick search, which spares most files the next. */
const NAMES_PAGE = /(?:document|window|Elements|Storage|chrome)\./;
const PAGE_GLOBAL =
  /(?<![\w$.'"`/-])(?:document\.(?:get|query|create|add|body|head|title|cookie)|window\.\w|customElements\.|localStorage\.|chrome\.(?:runtime|tabs|storage))/;
/** A test for a page, a page's global as a parameter, or code that is handed to a headless browser. */
const ASKS_FOR_PAGE =
  /\.(?:evaluate|\$\$?eval)\(|jsdom|typeof +(?:window|document)\b|\b(?:document|window) *[=,}]|\((?:document|window)\) *(?:=>|\{)/;
const ASSIGNS_EXPORTS = /^module\.exports *=/m;
const ASKS_FOR_MODULE_SYSTEM = /\btypeof +(?:module|exports|define)\b|\bdefine\(/;
const ONLY_FOR_BUNDLERS = /^virtual:|\?(?:raw|url|inline|worker)\b/;
const MAY_HAVE_FOREIGN_SYNTAX = /@flow\b|^import type /m;

/** The lexer will do, but for components and for a file that is open, and so is parsed anyway. */
function factsFor(files: Files, path: string, text: string): Facts {
  if (files.isOpen(path) || /\.[jt]sx$/.test(path) || isComponent(path)) return wholeSource(files, path).facts;
  const plain = plainSource(files, path);
  if (plain) return plain.facts;
  const { facts } = finish(skim(text));
  const isInDoubt = facts.foreignSyntax.some(({ kind }) => kind === 'JSX') || MAY_HAVE_FOREIGN_SYNTAX.test(text);
  return isInDoubt && !isTypeScriptFile(path) ? parsedSource(files, path).facts : facts;
}

function foreignSyntaxOf(path: string, { quality, foreignSyntax }: Facts): string | undefined {
  if (/\.[jt]sx$/.test(path)) return 'JSX';
  if (isComponent(path)) return 'a component';
  if (quality === 'lexed' || isTypeScriptFile(path)) return undefined;
  if (foreignSyntax.some(({ kind }) => kind === 'JSX')) return 'JSX';
  return foreignSyntax.some(({ kind }) => kind === 'type annotation') ? 'type annotations in JavaScript' : undefined;
}

/** What gives a file to each host, all in one shape: every file is tested against each of them. */
const CLAIMANTS = HOSTS.map(({ name, provides, claims, importersLoadedBy }) => ({
  claim: { tool: name, loader: importersLoadedBy ?? 'host' },
  specifiers: [importersLoadedBy && provides, claims?.specifiers].filter((each) => each !== undefined),
  text: claims?.text,
  unless: claims?.unless,
})).filter(({ specifiers, text }) => specifiers.length > 0 || text);

function matchesAny(patterns: RegExp[], loads: Load[]): boolean {
  return patterns.some((pattern) => loads.some(({ specifier }) => pattern.test(specifier)));
}

function claimOf(text: string, loads: Load[]): Outline['claim'] {
  const named = loads.filter(({ specifier, isCertain }) => isCertain && !specifier.startsWith('.'));
  const claimant = CLAIMANTS.find((each) => {
    if (named.length > 0 && matchesAny(each.specifiers, named)) return true;
    return each.text?.test(text) && !each.unless?.test(text);
  });
  return claimant?.claim;
}

function loadsIn({ requests }: Facts): Load[] {
  return requests
    .filter(({ kind, typeOnly }) => !typeOnly && kind !== 'require-resolve' && kind !== 'meta-resolve')
    .map(({ specifier, kind, certainty }) => ({
      specifier,
      mode: kind === 'require' ? 'require' : 'import',
      isCertain: certainty === 'certain',
    }));
}

/** A file without an extension is read only if it starts with a shebang. A very large one is a bundle, and is not read. */
function scriptText(files: Files, path: string): string {
  if (files.size(path) > LARGEST_PARSED_UNASKED) return '';
  const text = textOf(files, path);
  if (isComponent(path)) return scriptOf(path, text).text;
  return isSourceFile(path) || text.startsWith('#!') ? text : '';
}

function readOutline(files: Files, path: string): Outline {
  const text = scriptText(files, path);
  const facts = text === '' ? emptyFacts('lexed') : factsFor(files, path, text);
  const loads = loadsIn(facts);
  const starts = mayStartFiles(text) ? startedPathsOf(files, path) : [];
  const isBuiltin = ({ specifier }: Load): boolean => specifier.startsWith('node:') || BUILTINS.has(specifier);
  return {
    loads,
    starts: starts.map(({ range: _, ...start }) => start),
    shebang: /^#!(.*)/.exec(text)?.[1],
    hasModuleSyntax: facts.moduleSyntax.some(({ kind }) => kind === 'import' || kind === 'export'),
    isPlainCommonJs: ASSIGNS_EXPORTS.test(text) && !ASKS_FOR_MODULE_SYSTEM.test(text),
    foreignSyntax: foreignSyntaxOf(path, facts),
    needsBundler: loads.some(
      ({ specifier }) => ONLY_FOR_BUNDLERS.test(specifier) || (specifier.includes('/') && isAsset(specifier)),
    ),
    showsNode: loads.some(isBuiltin) || NODE_VARIABLE.test(text),
    showsBrowser: NAMES_PAGE.test(text) && PAGE_GLOBAL.test(text) && !ASKS_FOR_PAGE.test(text),
    importsUrl: loads.some(
      ({ specifier, mode }) => mode === 'import' && /^(?!node:|file:|data:)(?:[\w-]{2,}:|\/)/.test(specifier),
    ),
    claim: claimOf(text, loads),
  };
}

export const outlineOf = memoizedUntilDifferent(readOutline);

export function isOutlineKnown(files: Files, path: string): boolean {
  return files.table(readOutline).cells.has(path);
}
