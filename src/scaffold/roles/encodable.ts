// The values that a codec's format can hold, which are often fewer than its types allow.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { isInexact, mentionsAny } from '../read/hazards.js';
import { speaksOf } from '../read/manual.js';
import { refusalsOf } from '../read/refusals.js';
import { ANYTHING, type Types } from '../read/types.js';
import { type Code, call, code, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { type Scope, t, wholeNumber } from '../write/scope.js';
import { compared } from './operands.js';
import type { Pair } from './pairs.js';
import { isNumber } from './role.js';

/** Text that no format trims, or reads as a number. */
const PLAIN_ENDS = '/^x[ -~]*x$/';
const ROUNDS = /^(round|floor|ceil|trunc|toFixed|min|max|clamp|%)$/;

export function valuesOf(scope: Scope, pair: Pair): { shape: Code; comments?: string[] } {
  const { types, shapes, draft } = scope;
  const { encoder, callable: decoder, type } = pair;
  const { readsJson, patterns } = formatsOf(bodyOf(types.checker, decoder));
  const isText = encoder.result.flags & ts.TypeFlags.StringLike;
  const isDictionary = type && isText && !readsJson && holdsOnlyText(types, type);
  if (!type || isDictionary) {
    const takesAnything = encoder.parameters[0].type.flags & ANYTHING && !decoder.result.getStringIndexType();
    const names = `${encoder.title} ${encoder.place?.from}`;
    const isJson = /json/i.test(names);
    const holdsJson = isJson || /cbor|m(sg|essage)pack/i.test(names) || speaksOf(encoder, /\bJSON\b/);
    if (takesAnything && !isText && !isReadable(encoder) && !holdsJson) {
      const why = 'Nothing says what the format holds. Every one has lists of whole numbers, and t.json() has more.';
      return { shape: draft.shared('anyLists', t(scope, 'array', t(scope, 'array', t(scope, 'int'))), why) };
    }
    if (readsJson || (takesAnything && (!isText || isJson))) {
      const keys = isReadable(decoder) ? [] : [record({ key: plainKey(scope) })];
      const json = t(scope, 'json', ...keys);
      return { shape: takesAnything ? json : t(scope, 'dict', json, ...keys) };
    }
    const fields = t(
      scope,
      'dict',
      t(scope, 'matching', PLAIN_ENDS),
      record({ key: t(scope, 'matching', '/^[a-z]{1,8}$/') }),
    );
    const why = 'The types do not say what the format holds. This is flat, with text that reads as nothing else.';
    return { shape: draft.shared('anyFields', fields, why) };
  }
  const isConversion = [type, encoder.result].every((one) => isNumber(types.baseOf(one)));
  if (isConversion && [encoder, decoder].some((one) => mentionsAny(types.checker, one, ROUNDS)))
    throw new Unsupported('it rounds or keeps to bounds, so not every number comes back');
  if (
    !isText &&
    [encoder, decoder].some((one) => isInexact(types.checker, one)) &&
    !types.builtInOf(type) &&
    !types.builtInOf(encoder.result)
  ) {
    if (!isNumber(types.baseOf(type)))
      throw new Unsupported('floating-point arithmetic needs a tolerance, which withEquals can give');
    const near = '(a, b) => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a))';
    const bounded = code`${shapes.of(type)}.filter((value) => Math.abs(value) < 1e100)`;
    return {
      shape: call(code`${bounded}.withEquals`, near),
      comments: ['The arithmetic rounds, so near is good enough.'],
    };
  }
  const { name, declaration } = encoder.parameters[0];
  const format = type.flags & ts.TypeFlags.String ? formatNamed(name) : undefined;
  if (format) return { shape: t(scope, 'matching', String(format)) };
  const isRaw = (one?: ts.Type): boolean => one === types.checker.getNumberType();
  if ((isRaw(type) && !isNumber(encoder.result)) || (isRaw(types.builtInOf(type)?.args[0]) && !readsJson)) {
    const whole = t(scope, 'int', isRaw(type) ? '{ min: 1, max: 3999 }' : '{ min: 0, max: 255 }');
    const comments = ['The types do not say which numbers the format holds. Widen these to what it allows.'];
    return { shape: shapes.of(type, { whole }), comments };
  }
  if (types.builtInOf(type)?.symbol.name === 'Uint8Array' && !isReadable(encoder)) {
    const bytes = t(scope, 'bytes', '{ maxLength: 1000 }');
    return { shape: draft.shared('anyBytes', bytes, 'A package may limit the length that it takes.') };
  }
  const row = types.checker.isArrayType(type) ? types.argumentsOf(type)[0] : type;
  if (row !== type && types.checker.isArrayType(row) && isRaw(row.getNumberIndexType()) && !isReadable(encoder)) {
    const pairs = t(scope, 'array', t(scope, 'tuple', wholeNumber(scope), wholeNumber(scope)));
    const comments = ['The types do not say how long a row is. These are pairs, as points are.'];
    return { shape: code`${pairs}.map((rows): number[][] => rows)`, comments };
  }
  const isTable = types.checker.typeToString(type) === 'string[][]' && isText;
  const readsLines =
    isTable || (isText && types.baseOf(type).flags & ts.TypeFlags.Object && namesLineEnds(scope, decoder));
  const text = readsLines ? lineSafeText(scope) : undefined;
  if (text && isTable) {
    const cell = isReadable(decoder) ? text : t(scope, 'matching', PLAIN_ENDS);
    const rows = t(scope, 'array', t(scope, 'tuple', cell, cell), '{ minLength: 1 }');
    return {
      shape: code`${rows}.map((pairs): string[][] => pairs)`,
      comments: ['Each row has two cells, as one with fewer can be a blank line.'],
    };
  }
  if (isText && !isReadable(decoder) && types.builtInOf(type)?.args[0] === types.checker.getStringType()) {
    const comments = ['Nothing says whether the format can hold its own separator. Widen these words if it should.'];
    return { shape: shapes.of(type, { text: t(scope, 'matching', '/^[a-z]{1,8}$/') }), comments };
  }
  if (readsGrammar(scope, pair)) {
    if (types.builtInOf(type) && types.within(type).some((part) => types.ownNameOf(part)))
      throw new Unsupported(`${decoder.title} holds text to a grammar, which allows less than its type`);
    const isSigned = patterns.some(({ source }) => /-\?|\[[-+\\]+\]/.test(source));
    const whole = t(scope, 'int', ...(isSigned ? [] : ['{ min: 0 }']));
    const shape = shapes.of(type, { text: t(scope, 'matching', '/^[a-z]{1,8}$/'), whole });
    return {
      shape,
      comments: [`${decoder.title} holds text to a pattern, so these values are plain. Widen them to what it allows.`],
    };
  }
  // How many digits a package keeps cannot be seen.
  const whole = isReadable(encoder) || types.whyOpaque(type) ? undefined : wholeNumber(scope);
  return { shape: compared(scope, type, shapes.of(type, { name, declaration, text, whole })) };
}

/** Whether the decoder holds text to a pattern. Then the types allow values that the format does not. */
export function readsGrammar({ types }: Scope, { type, callable, reading }: Pair): boolean {
  const { nodes } = bodyOf(types.checker, callable);
  const rejects = reading.test !== undefined || refusalsOf(types, callable).length > 0;
  const hasPattern = nodes.some((node) => ts.isIdentifier(node) && /^(exec|match|test)$/.test(node.text));
  return (
    rejects &&
    hasPattern &&
    type !== undefined &&
    !types.whyOpaque(type) &&
    !types.builtInOf(type)?.symbol.name.includes('Uint8')
  );
}

function holdsOnlyText(types: Types, type: ts.Type): boolean {
  const values = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  return values !== undefined && types.membersOf(values).some(({ flags }) => flags & ts.TypeFlags.String);
}

function plainKey(scope: Scope): Code {
  const shape = code`${t(scope, 'string')}.filter((key) => !/^(__proto__|constructor|prototype)$/.test(key))`;
  return scope.draft.shared('anyKey', shape, 'Many packages refuse these keys, to protect prototypes.');
}

function namesLineEnds({ types }: Scope, decoder: Callable): boolean {
  const isLiteral = (node: ts.Node): boolean => ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node);
  return bodyOf(types.checker, decoder).nodes.some((node) => isLiteral(node) && /\\r\??\\n/.test(node.getText()));
}

function lineSafeText(scope: Scope): Code {
  const shape = code`${t(scope, 'string')}.map((text) => text.replace(/[\\r\\ufeff]/g, ''))`;
  return scope.draft.shared('anyText', shape, 'A reader of lines may drop a carriage return or a byte order mark.');
}
