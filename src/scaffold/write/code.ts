// Code as a tree, so that it can be laid out to fit, and can say which names it needs.
import { isIdentifier } from '../../value/literal.js';
import type { Callable } from '../read/callables.js';

export type Code = string | Name | Group | Marked;

/** A name in the written file. Its import or declaration is only written if something uses it. */
export interface Name {
  readonly binding: Binding;
  readonly isType?: boolean;
}

export interface Binding {
  readonly local: string;
  readonly source?: { readonly from: string; readonly name: string };
}

/** Code that calls one of the user's functions. The summary is read from these marks, and so is what did not compile. */
type Marked = readonly Code[] & { readonly callable?: Callable };

export interface Span {
  readonly callable: Callable;
  readonly start: number;
  readonly end: number;
}

/** Items on one line if they fit, and otherwise on a line each. Statements always get a line each. */
interface Group {
  readonly open: '(' | '[' | '{';
  readonly items: readonly Code[];
  readonly separator: ',' | ';' | '';
}

type Entry = readonly [key: string, value: Code | undefined];

const WIDTH = 100;
const CLOSE = { '(': ')', '[': ']', '{': '}' };
const ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

export function code(texts: TemplateStringsArray, ...parts: Code[]): Code {
  return texts.flatMap((text, index) => [text, parts[index] ?? '']).filter((part) => part !== '');
}

export const call = (callee: Code, ...items: Code[]): Code => [callee, { open: '(', items, separator: ',' }];
export const calling = (callable: Callable, tree: Code): Code => Object.assign([tree], { callable });
export const list = (items: readonly Code[]): Code => ({ open: '[', items, separator: ',' });
export const braces = (items: readonly Code[], separator: ',' | ';' = ','): Code => ({ open: '{', items, separator });
export const block = (...items: Code[]): Code => ({ open: '{', items, separator: '' });
export const joined = (items: readonly Code[], by: string): Code =>
  items.flatMap((item, at) => (at ? [by, item] : [item]));

export function arrow(parameters: readonly Code[], body: Code): Code {
  const isObject = typeof body === 'object' && 'open' in body && body.open === '{' && body.separator === ',';
  return code`(${joined(parameters, ', ')}) => ${isObject ? code`(${body})` : body}`;
}

/** An object literal. Entries with no value are left out. */
export function record(entries: readonly Entry[]): Code;
export function record(entries: Record<string, Code | undefined>): Code;
export function record(given: readonly Entry[] | Record<string, Code | undefined>): Code {
  const entries: Entry[] = Array.isArray(given) ? given : Object.entries(given);
  const entry = (name: string, value: Code): Code => {
    const written = keyOf(name) === flat(value) && isIdentifier(name) ? value : code`${keyOf(name)}: ${value}`;
    // The compiler reports a function of the wrong type at its key.
    const { callable } = value as Marked;
    return callable ? calling(callable, written) : written;
  };
  return braces(entries.flatMap(([name, value]) => (value === undefined ? [] : [entry(name, value)])));
}

export function keyOf(name: string): string {
  // Written bare or quoted, `__proto__` would set the prototype.
  if (name === '__proto__') return `[${quoted(name)}]`;
  return isIdentifier(name) ? name : quoted(name);
}

export function member(owner: Code, ...names: readonly string[]): Code {
  return [owner, ...names.map((name) => (isIdentifier(name) ? `.${name}` : `[${quoted(name)}]`))];
}

export function quoted(text: string): string {
  return `'${escaped(text, /['\\]/g)}'`;
}

/** Text with a backslash before each of the `special` characters, and with no character that cannot be seen. */
export function escaped(text: string, special: RegExp): string {
  return visible(text.replace(special, '\\$&'));
}

export function visible(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (one) => ESCAPES[one] ?? `\\u{${one.codePointAt(0)?.toString(16)}}`);
}

export function namesIn(tree: Code): Name[] {
  if (typeof tree === 'string') return [];
  return 'binding' in tree ? [tree] : ('open' in tree ? tree.items : tree).flatMap(namesIn);
}

export function flat(tree: Code): string {
  return flatten(tree).text;
}

/** The code on as few lines as it can have, and where in that text each call is. Inner calls come first. */
export function flatten(tree: Code): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let text = '';
  const write = (part: Code): void => {
    const start = text.length;
    if (typeof part === 'string') text += part;
    else if ('binding' in part) text += part.binding.local;
    else if ('open' in part) {
      const { open, items, separator } = part;
      const padding = separator === '' ? '\n' : open === '{' && items.length > 0 ? ' ' : '';
      write([open, padding, joined(items, separator ? `${separator} ` : '\n'), padding, CLOSE[open]]);
    } else {
      part.forEach(write);
      if (part.callable) spans.push({ callable: part.callable, start, end: text.length });
    }
  };
  write(tree);
  return { text, spans };
}

export function layOut(tree: Code): string {
  const lines = [''];
  const put = (text: string): void => {
    lines[lines.length - 1] += text;
  };
  const fits = (text: string): boolean => !text.includes('\n') && lines[lines.length - 1].length + text.length <= WIDTH;

  /** `after` is what must follow on the same line. */
  const write = (part: Code, indent: string, after: string): void => {
    if (typeof part === 'string' || 'binding' in part || fits(flat(part) + after)) put(flat(part));
    else if ('open' in part) writeGroup(part, indent, after);
    else for (const [at, one] of part.entries()) write(one, indent, headOf([part.slice(at + 1), after]));
  };
  const writeGroup = ({ open, items, separator }: Group, indent: string, after: string): void => {
    const last = items[items.length - 1];
    const start =
      open +
      items
        .slice(0, -1)
        .map((item) => `${flat(item)}, `)
        .join('');
    const isLongest = items.every((item) => flat(item).length <= flat(last).length);
    if (items.length === 0) put(open);
    else if (open === '(' && isLongest && endsInBrackets(last) && fits(start + headOf(last))) {
      put(start);
      write(last, indent, `)${after}`);
    } else {
      put(open);
      for (const item of items) {
        lines.push(`${indent}  `);
        write(item, `${indent}  `, separator);
        put(separator);
      }
      lines.push(indent);
    }
    put(CLOSE[open]);
  };
  write(tree, '', '');
  return lines.join('\n');
}

function leavesOf(tree: Code): (string | Name | Group)[] {
  return typeof tree === 'string' || 'binding' in tree || 'open' in tree ? [tree] : tree.flatMap(leavesOf);
}

const isGroup = (leaf: Code): leaf is Group => typeof leaf === 'object' && 'open' in leaf;

/** The text up to the first place where a line could break. */
function headOf(tree: Code): string {
  const leaves = leavesOf(tree);
  const first = leaves.find(isGroup);
  return first ? flat(leaves.slice(0, leaves.indexOf(first))) + first.open : flat(leaves);
}

/** An object, an array or a function with a block: as a last argument, it opens on the line of the call. */
function endsInBrackets(tree: Code): boolean {
  const groups = leavesOf(tree).filter(isGroup);
  return groups.length === 1 && groups[0].open !== '(';
}
