// A parser of phone numbers accepts no random string. Its code shows what it is looking for.
import ts from 'typescript';
import { type Body, type Call, calleeOf, isCall } from './body.js';
import { wordsOf } from './words.js';

export interface Formats {
  /** Regular expressions, each of which some accepted text may match. */
  readonly patterns: readonly RegExp[];
  /** Whole strings that the input is compared with. */
  readonly words: readonly string[];
  /** Whether one of the patterns is for the whole text, and no guess. */
  readonly isWhole: boolean;
  readonly readsJson: boolean;
}

const MOST_WORDS = 12;

/** Where the code shows no format, a name may. */
const BY_NAME: readonly (readonly [name: RegExp, pattern: RegExp])[] = [
  [/\b(uuid|guid)\b/, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
  [/\b(e ?mail)\b/, /^[a-z]+@[a-z]+\.com$/],
  [/^base 64( url)?$/, /^([A-Za-z\d]{4})*$/],
  [/(?<!64 )\b(url|uri)\b/, /^https?:\/\/[a-z]+\.com(\/\w+)*$/],
  [/\b(sem ?ver|version)\b/, /^(0|[1-9]\d?)(\.(0|[1-9]\d?)){2}(-([a-z]+|\d)(\.([a-z]+|\d))?)?(\+[a-z\d]+)?$/],
];

export function formatNamed(...names: string[]): RegExp | undefined {
  const words = names.flatMap(wordsOf).join(' ');
  return BY_NAME.find(([name]) => name.test(words))?.[1];
}

export function formatsOf({ nodes }: Body): Formats {
  const calls = nodes.filter(isCall);
  const patterns = nodes
    .filter(ts.isRegularExpressionLiteral)
    .filter(({ parent }) => !(isCall(parent) && /^(replace|replaceAll|split)$/.test(calleeOf(parent))))
    .flatMap(({ text }) => compile(text.slice(1, text.lastIndexOf('/')), text.slice(text.lastIndexOf('/') + 1)));
  for (const call of calls.filter((one) => calleeOf(one) === 'RegExp')) {
    const [source, flags] = (call.arguments ?? []).map((one) => (ts.isStringLiteralLike(one) ? one.text : undefined));
    if (source) patterns.push(...compile(source, flags));
  }
  const words = nodes.filter(ts.isStringLiteral).filter(isComparedWith);
  const isWhole =
    patterns.some(({ source }) => /^\^.*\$$/.test(source)) && !calls.some((call) => calleeOf(call) === 'split');
  return {
    patterns: isWhole ? patterns : [...patterns, ...sketch(nodes, calls)],
    isWhole,
    words: [...new Set(words.map(({ text }) => text))].slice(0, MOST_WORDS),
    readsJson: calls.some(({ expression }) => expression.getText() === 'JSON.parse'),
  };
}

function compile(source: string, flags = ''): RegExp[] {
  try {
    return [new RegExp(source, flags.replace(/[dgy]/g, ''))];
  } catch {
    // The compiler lets through syntax that this version of Node does not know.
    return [];
  }
}

function isComparedWith({ parent, text }: ts.StringLiteral): boolean {
  if (text === '') return false;
  if (ts.isBinaryExpression(parent))
    return /^[!=]==?$/.test(parent.operatorToken.getText()) && !ts.isTypeOfExpression(parent.left);
  return ts.isCaseClause(parent) || ts.isArrayLiteralExpression(parent);
}

/** A pattern for code that checks text by hand, with `startsWith`, `split`, `Number` and the like. */
function sketch(nodes: readonly ts.Node[], calls: readonly Call[]): RegExp[] {
  const uses = (callee: RegExp): boolean => calls.some((call) => callee.test(call.expression.getText()));
  const given = (callee: RegExp): string[] => {
    const texts = calls
      .filter((call) => callee.test(calleeOf(call)))
      .flatMap((call) => call.arguments?.slice(0, 1) ?? []);
    return [
      ...new Set(texts.filter(ts.isStringLiteral).map(({ text }) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))),
    ];
  };
  if (uses(/^URL(\.|$)/)) return [formatNamed('url') ?? []].flat();
  if (uses(/^Date(\.parse)?$/)) return [/^20\d\d-0[1-9]-[0-2]\d(T1\d:[0-5]\d:00\.000Z)?$/];
  const isNumeric =
    uses(/^(Number|BigInt|(Number\.)?parse(Int|Float))$/) ||
    calls.some((call) => call.arguments?.[0]?.getText() === 'Number');
  const word = isNumeric ? '\\d{1,3}' : '\\w+';
  const [[prefix = ''], [suffix = ''], [separator]] = [/^startsWith$/, /^endsWith$/, /^split$/].map(given);
  const marks = given(/^(includes|indexOf|lastIndexOf)$/).filter((mark) => mark.trim() !== '' && mark !== separator);
  const parts = separator ? `${word}(${separator}${word}){1,${marks.length > 0 ? 1 : 4}}` : word;
  const middle = [parts, ...marks.map((mark) => mark + word)].join('');
  if (prefix || suffix || middle !== '\\w+') return compile(`^${prefix}${middle}${suffix}$`);
  const length = nodes
    .map((node) => ts.isBinaryExpression(node) && /\.length [!=]==? ([1-9]\d*)$/.exec(node.getText())?.[1])
    .find(Boolean);
  return length ? compile(`^(\\d{${length}}|[A-Z]{${length}}|[a-z]{${length}})$`) : [];
}
