// Shapes for what a parser is given: some of it in the format that it wants, and some of it not.
import ts from 'typescript';
import { Mistake } from '../../mistake.js';
import { matchingShape } from '../../schema/matching.js';
import { bodyOf } from '../read/body.js';
import { formatsOf } from '../read/formats.js';
import { promised } from '../read/results.js';
import { ANYTHING, PRIMITIVE } from '../read/types.js';
import { argumentShape, functionOf } from '../write/calls.js';
import { type Code, call, code, quoted } from '../write/code.js';
import { anyOf, type Scope, t } from '../write/scope.js';
import { mapped } from '../write/structure.js';
import type { Maker } from './makers.js';
import { pairsAmong } from './pairs.js';
import { encodable } from './round-trip.js';

export interface Inputs {
  readonly shapes: Code[];
  /** Whether there is reason to think that some of them will be accepted. */
  readonly areLikely: boolean;
}

/** `made` is the type that the maker gives, where that has a shape which does not come from this maker. */
export function inputsOf(
  scope: Scope,
  { callable, rejects }: Pick<Maker, 'callable' | 'rejects'>,
  made?: ts.Type,
): Inputs {
  const { types } = scope;
  const { patterns, words, readsJson } = formatsOf(bodyOf(types.checker, callable));
  const formats = [
    ...patterns.filter(canGenerate).map((pattern) => t(scope, 'matching', String(pattern))),
    ...(rejects && words.length > 0 ? [t(scope, 'literal', ...words.map(quoted))] : []),
  ];
  const text = formats.length > 0 ? anyOf(scope, [...formats, t(scope, 'string')]) : undefined;
  const [first, ...others] = callable.parameters;
  const isText = others.length === 0 && first?.type.flags & ts.TypeFlags.String;
  const isUnknown = others.length === 0 && first?.type.flags & ts.TypeFlags.Unknown;
  const pair = made && pairsAmong(scope, scope.callables).find(({ decoder }) => decoder === callable);
  const encoded = pair &&
    !promised(types, pair.encoder.result) && [
      call(code`${encodable(scope, pair)}.map`, functionOf(scope, pair.encoder)),
    ];
  const plain = (): Code[] => callable.parameters.map((parameter) => argumentShape(scope, parameter, { text }));
  if (!isText && !isUnknown)
    return { shapes: encoded ? [anyOf(scope, [...encoded, ...plain()])] : plain(), areLikely: true };

  const asJson = (shape: Code): Code => mapped(shape, 'value', 'JSON.stringify(value)');
  const isWord = made?.isUnion() && made.types.every((one) => one.isStringLiteral());
  const own = made && (isUnknown || readsJson || isWord) ? [scope.shapeOf(made)] : [];
  const valid = encoded || (isText && readsJson ? own.map(asJson) : own);
  const hints = readsJson || (valid.length > 0 && (isWord || isUnknown)) ? [] : formats;
  const wild = isUnknown ? [t(scope, 'json')] : [...(readsJson ? [asJson(t(scope, 'json'))] : []), t(scope, 'string')];
  return {
    shapes: [anyOf(scope, [...valid, ...hints, ...wild])],
    areLikely: !rejects || valid.length > 0 || hints.length > 0,
  };
}

/** Primitives, and containers and unnamed records of them: what comes from outside, as against the module's own types. */
export function isRaw({ types }: Scope, type: ts.Type): boolean {
  return [types.standIn(type), ...types.within(type)].every(
    (part) =>
      !types.whyOpaque(part) && (part.flags & (PRIMITIVE | ANYTHING) || !types.ownNameOf(part) || isWords(part)),
  );
}

function isWords(type: ts.Type): boolean {
  return type.isUnion() && type.types.every(({ flags }) => flags & PRIMITIVE);
}

function canGenerate(pattern: RegExp): boolean {
  try {
    matchingShape(pattern);
    return true;
  } catch (error) {
    if (error instanceof Mistake) return false;
    throw error;
  }
}
