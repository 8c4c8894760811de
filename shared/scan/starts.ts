// The files that code starts or loads other than by a specifier: workers, forks, and folders behind a computed path.
import type { CallExpression, ImportExpression, NewExpression, Node } from '@babel/types';
import type { Context } from './context.ts';
import type { StartedPath } from './facts.ts';
import type { Scope } from './scope.ts';
import { asMember, isImportMeta, isNamed, keyOf, rangeOf, stringValue, unwrap } from './syntax.ts';

/** As much of a path as is written out. */
interface PathValue {
  from?: 'file' | 'cwd';
  text: string;
  isWhole: boolean;
}

/** Stands in a path for the name of the file itself, which a scan does not know. */
export const OWN_NAME = '\0';
const NOTHING: PathValue = { text: '', isWhole: false };
const MAX_DEPTH = 12;
/** The ends of the names below. V8 finds words of one length many times sooner. */
const NAMES_CALL = /(?:ker|ork|tic|ire|ort)\(/;
const MAY_START =
  /\bnew +(?:\w+\.)?Worker\(|\bfork\(\s*[^\s)]|\.static\(|\b(?:require|import)\(\s*(?:[^\s'")/]|(['"])[^'"\n]*\1\s*\+)/;

/** Spares most files the parse. */
export function mayStartFiles(text: string): boolean {
  return NAMES_CALL.test(text) && MAY_START.test(text);
}

function concatenated(parts: PathValue[], separator: string): PathValue {
  const [first = NOTHING, ...rest] = parts;
  let { text, isWhole } = first;
  for (const part of rest) {
    if (!isWhole) break;
    if (part.from) return NOTHING;
    text += separator + part.text;
    isWhole = part.isWhole;
  }
  return { from: first.from, text, isWhole };
}

function pathOfCall(callee: Node, args: PathValue[], first: Node | undefined): PathValue {
  const member = asMember(callee);
  const name = callee.type === 'Identifier' ? callee.name : member?.name;
  const [argument = NOTHING, base] = args;
  if (name === 'cwd') return { from: 'cwd', text: '.', isWhole: true };
  if (name === 'fileURLToPath' || name === 'pathToFileURL') return argument;
  if (name === 'dirname') return argument.isWhole ? { ...argument, text: `${argument.text}/..` } : NOTHING;
  if (name === 'URL')
    return base?.from === 'file' && base.isWhole
      ? concatenated([base, { text: '..', isWhole: true }, argument], '/')
      : NOTHING;
  if (name === 'resolve' && (isNamed(member?.object, 'require') || isImportMeta(member?.object)))
    return stringValue(first)?.startsWith('.') ? { ...argument, from: 'file' } : NOTHING;
  if (name !== 'join' && name !== 'resolve') return NOTHING;
  // Node's own `join` takes no URL, so this is a library's.
  const joinedTo = first && asMember(first);
  if (joinedTo?.name === 'url' && isImportMeta(joinedTo.object)) return NOTHING;
  const joined = concatenated(args, '/');
  return name === 'resolve' && !joined.from && joined.text !== '' ? { ...joined, from: 'cwd' } : joined;
}

function pathOf(expression: Node | null | undefined, scope: Scope, depth = 0): PathValue {
  if (!expression || depth > MAX_DEPTH) return NOTHING;
  const inner = (node: Node | null | undefined, at = scope): PathValue => pathOf(node, at, depth + 1);
  const ownFile: PathValue = { from: 'file', text: `./${OWN_NAME}`, isWhole: true };
  const ownFolder: PathValue = { from: 'file', text: '.', isWhole: true };
  const node = unwrap(expression);
  switch (node.type) {
    case 'StringLiteral':
      return { text: node.value, isWhole: true };
    case 'TemplateLiteral': {
      const parts = node.quasis.flatMap(({ value }, index) => [
        ...(value.cooked ? [{ text: value.cooked, isWhole: true }] : []),
        ...(index < node.expressions.length ? [inner(node.expressions[index])] : []),
      ]);
      return concatenated(parts[0]?.text === 'file://' ? parts.slice(1) : parts, '');
    }
    case 'BinaryExpression':
      return node.operator === '+' ? concatenated([inner(node.left), inner(node.right)], '') : NOTHING;
    case 'Identifier': {
      if (node.name === '__dirname') return ownFolder;
      if (node.name === '__filename') return ownFile;
      const binding = scope.lookUp(node.name);
      return inner(binding?.init, binding?.scope);
    }
    case 'MemberExpression': {
      const { object, name } = asMember(node) ?? {};
      if (isImportMeta(object)) return name === 'dirname' ? ownFolder : ownFile;
      return name === 'href' || name === 'pathname' ? inner(object) : NOTHING;
    }
    case 'CallExpression':
    case 'NewExpression':
      return pathOfCall(
        node.callee,
        node.arguments.map((each) => inner(each)),
        node.arguments[0],
      );
    default:
      return NOTHING;
  }
}

/** The value of a key in the options among a call's arguments. */
function optionIn(args: Node[], key: string): Node | undefined {
  const properties = args.flatMap((each) => (each.type === 'ObjectExpression' ? each.properties : []));
  const property = properties.find((each) => keyOf(each) === key);
  return property?.type === 'ObjectProperty' ? property.value : undefined;
}

function kindOfCall(node: Node & { callee: Node; arguments: Node[] }): StartedPath['kind'] | undefined {
  const name = node.callee.type === 'Identifier' ? node.callee.name : asMember(node.callee)?.name;
  if (node.type === 'NewExpression')
    return name === 'Worker' && !optionIn(node.arguments, 'eval') ? 'worker' : undefined;
  if (name === 'fork') return optionIn(node.arguments, 'cwd') ? undefined : 'fork';
  if (name === 'static') return 'served';
  return isNamed(node.callee, 'require') ? 'folder' : undefined;
}

function startedBy(kind: StartedPath['kind'], args: Node[], value: PathValue, isCaught: boolean): StartedPath[] {
  const [first] = args;
  if (!first || value.text === '' || (!value.from && /^(?:\/|\w+:)/.test(value.text))) return [];
  const range = rangeOf(first);
  if (kind === 'folder') {
    const from = value.from ?? (value.text.startsWith('.') ? 'file' : undefined);
    const path = value.isWhole ? value.text : value.text.replace(/[^/]*$/, '');
    return from && stringValue(first) === undefined ? [{ kind, path, from, range, isCaught }] : [];
  }
  const execArgv = optionIn(args, 'execArgv');
  const flags =
    execArgv?.type === 'ArrayExpression' ? execArgv.elements.flatMap((each) => stringValue(each) ?? []) : undefined;
  return value.isWhole ? [{ kind, path: value.text, from: value.from ?? 'cwd', flags, range, isCaught }] : [];
}

export class StartingCalls {
  readonly #calls: { kind: StartedPath['kind']; args: Node[]; scope: Scope; isCaught: boolean }[] = [];
  readonly #mayFork: boolean;

  constructor(text: string) {
    this.#mayFork = text.includes('child_process');
  }

  /** Returns whether the node may start a file. */
  note(node: CallExpression | NewExpression | ImportExpression, { scope, caught }: Context): boolean {
    const isImport = node.type === 'ImportExpression';
    const kind = isImport ? 'folder' : kindOfCall(node);
    if (kind)
      this.#calls.push({ kind, args: isImport ? [node.source] : node.arguments, scope, isCaught: Boolean(caught) });
    return kind !== undefined;
  }

  /** To be asked after the walk, when all declarations are known. */
  paths(): StartedPath[] {
    return this.#calls
      .filter(({ kind }) => kind !== 'fork' || this.#mayFork)
      .flatMap(({ kind, args, scope, isCaught }) => startedBy(kind, args, pathOf(args[0], scope), isCaught));
  }
}
