import { checkFunctions, checkKeys, Mistake } from '../mistake.js';
import type { Kind } from '../shape/kind.js';
import { DataKind } from '../shape/kinds/data.js';
import { checkRecursionIsVisible, convert } from '../shape/kinds/encoded.js';
import { kindOf, type ShapeLike } from '../shape/shape.js';
import { tupleKind } from '../shape/t.js';
import type { Arguments } from '../shape/types.js';
import { whenReady } from '../value/inspect.js';
import { untouched } from '../value/twin.js';
import { type Law, Variables } from './law.js';
import { demandAsBuilt, demandEqual } from './refutation.js';
import { checkSuite, entriesOf, makeSuite, type Suite, type SuiteOptions } from './suite.js';

/** One question, asked of each side. */
export interface Agreement<L, R, Args> {
  readonly args?: Args;
  readonly left: (value: L, ...args: Arguments<Args>) => unknown;
  readonly right: (value: R, ...args: Arguments<Args>) => unknown;
  /** How to compare the answers, if not structurally. */
  readonly result?: ShapeLike;
}

export interface IsomorphismOptions<L, R, Operations> extends SuiteOptions {
  readonly left: ShapeLike<L>;
  readonly right: ShapeLike<R>;
  /** From left to right. May be left out, as may `from`, where both sides encode one ADT. */
  readonly to?: NoInfer<(value: L) => R>;
  readonly from?: NoInfer<(value: R) => L>;
  readonly operations?: { readonly [K in keyof Operations]: Agreement<NoInfer<L>, NoInfer<R>, Operations[K]> };
}

export interface RoundTripOptions<T, Encoded> extends SuiteOptions {
  readonly shape: ShapeLike<T>;
  readonly encode: (value: NoInfer<T>) => Encoded;
  readonly decode: (encoded: Awaited<Encoded>) => unknown;
}

type Convert = (value: unknown) => unknown;

/** One side, with the way across from it. */
interface Side {
  readonly name: 'left' | 'right';
  readonly variable: string;
  readonly kind: Kind;
  readonly verb: 'to' | 'from';
  readonly across: Convert;
}

/**
 * Two types that hold the same information: converting there and back, from either side, changes nothing.
 * @example
 * export const same = isomorphism('tagged ≅ Church', { left: tagged, right: church, to: toChurch, from: fromChurch });
 */
export function isomorphism<L, R, const Operations>(
  name: string,
  options: IsomorphismOptions<L, R, Operations>,
): Suite {
  const where = checkSuite('isomorphism', name, options, ['left', 'right', 'to', 'from', 'operations']);
  const [leftKind, rightKind] = [kindOf(options.left, `${where}: left`), kindOf(options.right, `${where}: right`)];
  const derived = { to: derive(where, leftKind, rightKind), from: derive(where, rightKind, leftKind) };
  const given = options as Partial<Record<Side['verb'], Convert>>;
  const across = (verb: Side['verb']): Convert => {
    checkFunctions(where, given, [], [verb]);
    const found = given[verb] ?? derived[verb];
    if (found) return found;
    throw new Mistake(`${where} needs "${verb}". It can only be left out where both sides encode the same adt().`);
  };
  const left: Side = { name: 'left', variable: 'x', kind: leftKind, verb: 'to', across: across('to') };
  const right: Side = { name: 'right', variable: 'y', kind: rightKind, verb: 'from', across: across('from') };
  const preserves = (here: Side, there: Side): Law[] => {
    const faithful = derived[here.verb];
    return faithful && given[here.verb] ? [preservesConstructors(here, there, faithful)] : [];
  };
  const operations = options.operations as Record<string, Agreement<unknown, unknown, unknown>> | undefined;
  return makeSuite({}, { name }, options, [
    withConverse(left, right),
    withConverse(right, left),
    ...preserves(left, right),
    ...preserves(right, left),
    ...entriesOf(`${where}: operations`, operations).map(([label, one]) =>
      agrees(`${where}: ${label}`, label, left, one),
    ),
  ]);
}

/**
 * Decoding what was encoded gives the value back. Either function may be async.
 * @example export const json = roundTrip('JSON', { shape: t.json(), encode: JSON.stringify, decode: JSON.parse });
 */
export function roundTrip<T, Encoded>(name: string, options: RoundTripOptions<T, Encoded>): Suite {
  const where = checkSuite('roundTrip', name, options, ['shape', 'encode', 'decode']);
  checkFunctions(where, options, ['encode', 'decode']);
  const kind = kindOf(options.shape, `${where}: shape`);
  const { encode, decode } = options as unknown as Record<'encode' | 'decode', Convert>;
  const { guide } = kind;
  let output: unknown;
  const law: Law = {
    name: 'round trip',
    equation: 'decode(encode(x)) = x',
    meaning: 'Encoding a value and decoding the result must give the value back.',
    variables: new Variables({ x: kind }),
    lastOutput: () => output,
    check: ({ x }, again) =>
      whenReady(encode(x), (encoded) =>
        whenReady(decode(encoded), (decoded) => {
          output = encoded;
          const facts = [{ label: 'encode(x)', value: encoded }];
          return demandAsBuilt(decoded, x, () => again().x, { guide, facts });
        }),
      ),
  };
  return makeSuite({}, { name }, options, [law]);
}

function derive(where: string, from: Kind, to: Kind): Convert | undefined {
  if (!(from instanceof DataKind && to instanceof DataKind && from.declared === to.declared)) return undefined;
  checkRecursionIsVisible(where, from);
  return (value) => convert(from, to, value);
}

function thereAndBack(here: Side, there: Side): Law {
  const { variable, kind } = here;
  let output: unknown;
  return {
    name: `round trip from ${here.name}`,
    equation: `${there.verb}(${here.verb}(${variable})) = ${variable}`,
    meaning: `Converting a value from the ${here.name} to the ${there.name} and back must give the same value.`,
    variables: new Variables({ [variable]: kind }),
    lastOutput: () => output,
    check({ [variable]: value }, again) {
      const over = here.across(value);
      output = over;
      const facts = [{ label: `${here.verb}(${variable})`, value: over, guide: there.kind.guide }];
      const back = there.across(over);
      return demandAsBuilt(back, value, () => again()[variable], { guide: kind.guide, facts });
    },
  };
}

function withConverse(here: Side, there: Side): Law {
  const note = `The other direction holds: ${there.name} embeds in ${here.name}, and this ${here.variable} has no counterpart.`;
  return { ...thereAndBack(here, there), converse: { law: thereAndBack(there, here), note } };
}

function preservesConstructors({ variable, kind, verb, across }: Side, there: Side, faithful: Convert): Law {
  return {
    name: `${verb} preserves constructors`,
    equation: `${verb}(${variable}) = ${variable} rebuilt on the ${there.name}`,
    meaning: `${verb} must keep each constructor and its fields in place, and change only how they are stored.`,
    variables: new Variables({ [variable]: kind }),
    check({ [variable]: value }) {
      const expected = faithful(value);
      return demandEqual(across(value), expected, { guide: there.kind.guide });
    },
  };
}

function agrees(where: string, name: string, side: Side, agreement: Agreement<unknown, unknown, unknown>): Law {
  checkKeys(where, agreement, ['args', 'left', 'right', 'result']);
  checkFunctions(where, agreement, ['left', 'right']);
  const { left, right } = agreement as Record<Side['name'], (...args: unknown[]) => unknown>;
  const { parts } = tupleKind(`${where}: args`, agreement.args ?? []);
  const guide = agreement.result && kindOf(agreement.result, `${where}: result`).guide;
  const names = parts.map((_, index) => 'abcdef'[index] ?? `a${index + 1}`);
  const variables = new Variables({
    x: side.kind,
    ...Object.fromEntries(names.map((one, index) => [one, parts[index]])),
  });
  return {
    name: `agrees/${name}`,
    equation: `left.${name}(${['x', ...names].join(', ')}) = right.${name}(${['to(x)', ...names].join(', ')})`,
    meaning: `${name} must give the same answer before and after converting.`,
    variables,
    check(values, again) {
      const answer = left(values.x, ...names.map((one) => values[one]));
      const [x, ...args] = Object.values(untouched(values, again, variables.guide));
      return demandEqual(answer, right(side.across(x), ...args), { guide });
    },
  };
}
