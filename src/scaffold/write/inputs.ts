// Shapes for what a parser or a constructor is given: some of it in the format that it wants, and some of it not.
import ts from 'typescript';
import { Mistake } from '../../mistake.js';
import { matchingShape } from '../../schema/matching.js';
import { bodyOf } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { examplesOf } from '../read/manual.js';
import { argumentShape } from './calls.js';
import { type Code, quoted } from './code.js';
import { anyOf, type Scope, type Site, t } from './scope.js';
import { mapped } from './structure.js';

/** The shapes of text that a callable is likely to accept, as far as its code, its names or its examples show. */
export function formatShapes(scope: Scope, callable: Callable, typeName = ''): Code[] {
  const { patterns, words, isWhole, readsJson } = formatsOf(bodyOf(scope.types.checker, callable));
  const { name, parameters } = callable;
  const named = parameters.length === 1 ? formatNamed(name, typeName, parameters[0].name) : undefined;
  const shown = patterns.filter(canGenerate);
  const texts = [...(isWhole ? [] : words), ...examplesOf(callable)];
  const sources = new Set([...(named ? [named] : []), ...(named && !isWhole ? [] : shown)].map(String));
  return [
    ...[...sources].slice(0, 4).map((pattern) => t(scope, 'matching', pattern)),
    ...(texts.length > 0 ? [t(scope, 'literal', ...texts.map(quoted))] : []),
    ...(readsJson ? [mapped(t(scope, 'json'), 'value', 'JSON.stringify(value)')] : []),
  ];
}

export function inputShapes(scope: Scope, callable: Callable, site: Site = {}): Code[] {
  const { types } = scope;
  const isText = (type: ts.Type): boolean => types.holds(type, types.checker.getStringType());
  const takesRaw = callable.parameters.some(({ type }) => isText(type) || type.flags & ts.TypeFlags.Unknown);
  const formats = takesRaw ? formatShapes(scope, callable, site.name) : [];
  const text = formats.length > 0 ? anyOf(scope, [...formats, t(scope, 'string')]) : undefined;
  return callable.parameters.map((parameter) =>
    parameter.type.flags & ts.TypeFlags.Unknown
      ? anyOf(scope, [...formats, t(scope, 'json')])
      : argumentShape(scope, parameter, { ...site, text }),
  );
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
