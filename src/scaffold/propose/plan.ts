// Decides what goes in the file: a shape for each chosen type, and for each function the strongest law that fits it.
import type ts from 'typescript';
import type { Callable } from '../read/callables.js';
import { whyUnsafe } from '../read/effects.js';
import { promised, readingsOf } from '../read/results.js';
import { camelCase } from '../read/words.js';
import { hasWord } from '../write/calls.js';

import { type Statement, Unsupported } from '../write/draft.js';
import { attempt, checkCompiles, type Scope, spoken, suiteNamed } from '../write/scope.js';
import type { Construction, Shapes } from '../write/shapes.js';
import { encodingOf } from './encoding.js';
import { inputsOf, isRaw } from './inputs.js';
import { makerOf, onlyPacks } from './makers.js';
import { pairsAmong } from './pairs.js';
import { roundTripLaw } from './round-trip.js';
import { smartConstructorOf } from './smart-constructor.js';
import { totalityLaw } from './totality.js';

export interface Chosen {
  readonly name: string;
  readonly type: ts.Type;
}

export interface Skipped {
  readonly name: string;
  readonly reason: string;
}

const MAKES = /^(create|make|mk|new|of|from|to|build|parse|decode|validate|try)$/;
const PARSES = /^(parse|decode|validate|try)$/;
const LOOKS_UP = /^(find|get|lookup|load|search)$/;

/** Fills the draft, and gives what was skipped. With `isNarrowed`, functions that have no chosen type are passed over. */
export function plan(scope: Scope, shapes: Shapes, chosen: readonly Chosen[], isNarrowed: boolean): Skipped[] {
  const { types, draft, callables } = scope;
  const skipped: Skipped[] = [];
  const offer = (name: string, write: () => Statement | undefined): void => {
    const statement = attempt(write);
    if (statement instanceof Unsupported) skipped.push({ name, reason: statement.message });
    else if (statement) {
      statement.isExported = true;
      if (!draft.statements.includes(statement)) draft.statements.push(statement);
    }
  };
  const lawsOf = (title: string): Statement[] =>
    draft.statements.filter(({ law, isExported }) => isExported && law?.covers.includes(title));
  const wanted = chosen.map(({ type }) => types.ownNameOf(type)?.symbol);
  const concerns = (type: ts.Type): boolean =>
    [types.standIn(type), ...types.within(type)].some((part) => {
      const symbol = types.ownNameOf(part)?.symbol;
      return symbol && (isNarrowed ? wanted.includes(symbol) : wanted.includes(symbol) || types.isOwn(part));
    });
  const isRelevant = ({ parameters, result }: Callable): boolean =>
    !isNarrowed || [result, ...parameters.map(({ type }) => type)].some(concerns);

  // Begun at its union, a recursive type needs the fewest `t.lazy`s.
  const isKnot = ({ type }: Chosen): boolean => type.isUnion() && types.isRecursive(type);
  for (const { name, type } of chosen.toSorted((a, b) => Number(isKnot(b)) - Number(isKnot(a)))) {
    offer(name, () => {
      if (!types.ownNameOf(type)) throw new Unsupported(`it is only another name for ${spoken(scope, type)}`);
      const statement = shapes.define(type);

      return statement.isIdle ? undefined : statement;
    });
  }
  for (const { name, type } of chosen.filter(({ type }) => !types.whyOpaque(type))) {
    offer(`An encoding of ${name}`, () => {
      const made = encodingOf(scope, type, false);
      return made?.law?.covers.every((title) => lawsOf(title).length > 0)
        ? undefined
        : suiteOf(scope, made, name, 'encoding');
    });
  }
  const pairs = pairsAmong(scope, callables).filter(({ encoder }) => isRelevant(encoder));
  for (const pair of pairs) {
    offer(`A round trip of ${pair.encoder.title} and ${pair.decoder.title}`, () => roundTripLaw(scope, pair));
  }
  for (const callable of callables.filter((one) => one.form !== 'constant' && isRelevant(one))) {
    // A round trip gives a parser only what it can read, so one that can say no is tried on other input too.
    const canSayNo = pairs.some(({ decoder, reading }) => decoder === callable && reading.test);
    const laws = lawsOf(callable.title);
    if (laws.length === 0 || (canSayNo && laws.every(({ law }) => law?.covers.length === 2))) {
      offer(callable.title, () => lawFor(scope, callable, concerns));
    }
  }
  return skipped;
}

function lawFor(scope: Scope, callable: Callable, concerns: (type: ts.Type) => boolean): Statement | undefined {
  const { types } = scope;
  const { parameters, title } = callable;
  checkCompiles(scope, title);
  const awaited = promised(types, callable.result);
  const readings = readingsOf(types, awaited ?? callable.result);
  const reading = readings.find(({ value }) => concerns(value)) ?? readings[0];
  const takesOwn = parameters.some(({ type }) => concerns(type));
  const makes = concerns(reading.value) || (reading.test !== undefined && hasWord(callable, MAKES));
  if (parameters.length === 0) throw new Unsupported('it takes no input');
  if (!takesOwn && !makes) throw new Unsupported("it neither takes nor gives one of the module's types");
  const unsafe = whyUnsafe(types, callable);
  if (unsafe) throw new Unsupported(unsafe);
  if (onlyPacks(types, callable)) throw new Unsupported('it only wraps its arguments, so no input could fail it');
  const isFromScratch = !parameters.some(
    ({ type }) => types.ownNameOf(reading.value) && types.holds(type, reading.value),
  );
  const isMaker =
    makes &&
    callable.form !== 'method' &&
    isFromScratch &&
    (parameters.every(({ type }) => isRaw(scope, type)) || (hasWord(callable, MAKES) && !hasWord(callable, /^to$/)));
  if (!isMaker) return totalityLaw(scope, callable);

  const maker = makerOf(scope, callable, reading);
  const type = reading.value;
  const hasShape = types.ownNameOf(type) && !(attempt(() => scope.shapeOf(type)) instanceof Unsupported);
  const asShape = scope.draft.statements.find(({ isShape, law }) => isShape && law?.covers.includes(title));
  if (asShape) return asShape;
  const { shapes, areLikely } = inputsOf(scope, maker, hasShape ? type : undefined);
  const mayStarve = !areLikely || hasWord(callable, LOOKS_UP);
  const made = awaited || mayStarve ? undefined : smartConstructorOf(scope, title, type, maker, shapes);
  if (made?.law) return suiteOf(scope, made, title, 'laws');
  if (!reading.test && (maker.refusals.length > 0 || hasWord(callable, PARSES))) {
    throw new Unsupported('it rejects by throwing, so only an invariant of yours could fail it');
  }
  return totalityLaw(scope, callable, shapes);
}

function suiteOf(scope: Scope, made: Construction | undefined, name: string, sort: string): Statement | undefined {
  if (!made?.law) return undefined;
  const { shape, law, comments } = made;

  return { ...suiteNamed(scope, camelCase(name, sort), shape), subject: law.covers[0], law, comments };
}
