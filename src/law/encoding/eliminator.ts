import type { Kind } from '../../shape/kind.js';
import { ANY } from '../../shape/kinds/anything.js';
import type { Constructor } from '../../shape/kinds/data.js';
import {
  type Eliminator,
  type EncodedKind,
  type Handlers,
  handlersFor,
  mapRecursive,
  recorder,
} from '../../shape/kinds/encoded.js';
import { bindSelf } from '../../shape/kinds/lazy.js';
import { areEqual } from '../../value/compare.js';
import { termLiteral } from '../../value/literal.js';
import { type Law, type Values, Variables } from '../law.js';
import { demandAsBuilt, demandEqual } from '../refutation.js';
import { HandlersKind } from './handlers.js';
import { type Eliminators, persistence } from './persistence.js';
import { stackSafety } from './stack-safety.js';

export interface EncodingParts {
  readonly match?: Eliminator;
  readonly fold?: Eliminator;
  readonly equals?: (a: unknown, b: unknown) => unknown;
  readonly stackSafe?: number;
}

export function eliminatorLaws(kind: EncodedKind, { match, fold, equals, stackSafe }: EncodingParts): Law[] {
  const eliminators = Object.entries({ match, fold }).filter((entry): entry is [string, Eliminator] => !!entry[1]);
  return [
    ...(match ? matchLaws(kind, match) : []),
    ...(fold ? foldLaws(kind, fold) : []),
    reflection(kind, eliminators),
    ...(match && fold ? [agreement(kind, match, fold)] : []),
    persistence(kind, eliminators),
    ...(equals ? [equality(kind, equals)] : []),
    ...(stackSafe ? [stackSafety(kind, stackSafe, fold)] : []),
  ];
}

/** A constructor's fields as variables: `x`, `y`… for plain ones, `xs`, `ys`… for recursive ones. */
function fieldsOf(
  kind: EncodedKind,
  one: Constructor,
): {
  kinds: Record<string, Kind>;
  names: string[];
  recursive: string[];
  from(values: Values): unknown[];
} {
  const declared = kind.declared[one.index].fields.parts;
  const names = declared.map(({ usesSelf }, index) => {
    const nth = declared.slice(0, index).filter((earlier) => earlier.usesSelf === usesSelf).length;
    return one.isRecord ? 'fields' : `${'xyz'[nth] ?? `x${nth + 1}`}${usesSelf ? 's' : ''}`;
  });
  return {
    kinds: Object.fromEntries(names.map((name, index) => [name, one.kind.parts[index]])),
    names,
    recursive: names.filter((_, index) => declared[index].usesSelf),
    from: (values) => names.map((name) => values[name]),
  };
}

function matchLaws(kind: EncodedKind, match: Eliminator): Law[] {
  const recorders = handlersFor(kind.options, (one) => recorder(`on.${one.label}`, one));
  return kind.options.map((one) => {
    const { label, make } = one;
    const fields = fieldsOf(kind, one);
    return {
      name: `match/${label}`,
      equation: `match(${termLiteral(label, fields.names)}, on) = on.${label}(${fields.names.join(', ')})`,
      meaning: `Matching a value built with ${label} must call the ${label} handler with the same fields, and give back whatever it returns.`,
      variables: new Variables({ ...fields.kinds, on: new HandlersKind(recorders, [label]) }),
      check(values, again) {
        const on = values.on as Handlers;
        const expected = (from: Values): unknown => on[label](...fields.from(from));
        return demandAsBuilt(match(make(...fields.from(values)), on), expected(values), () => expected(again()));
      },
    };
  });
}

function foldLaws(kind: EncodedKind, fold: Eliminator): Law[] {
  // In what a fold hands to its handlers, the recursive fields are results and no longer values of the encoding.
  const asResults = bindSelf(ANY);
  const recorders = handlersFor(kind.options, (one) =>
    recorder(`on.${one.label}`, { ...one, kind: kind.declared[one.index].fields.rebuild(asResults) }),
  );
  return kind.options.map((one) => {
    const { label, make } = one;
    const fields = fieldsOf(kind, one);
    const folded = fields.names.map((name) => (fields.recursive.includes(name) ? `fold(${name}, on)` : name));
    const reached = fields.recursive.length > 0 ? Object.keys(recorders) : [label];
    return {
      name: `fold/${label}`,
      equation: `fold(${termLiteral(label, fields.names)}, on) = on.${label}(${folded.join(', ')})`,
      meaning: `Folding a value built with ${label} must call the ${label} handler with the same fields${fields.recursive.length > 0 ? ', the nested ones folded first,' : ''} and give back whatever it returns.`,
      variables: new Variables({ ...fields.kinds, on: new HandlersKind(recorders, reached) }),
      check(values, again) {
        const on = values.on as Handlers;
        const expected = (from: Values): unknown =>
          on[label](...mapRecursive(kind, one.kind, fields.from(from), (part) => fold(part, on)));
        const fromOriginal = expected(values);
        return demandAsBuilt(fold(make(...fields.from(values)), on), fromOriginal, () => expected(again()));
      },
    };
  });
}

function reflection(kind: EncodedKind, eliminators: Eliminators): Law {
  const constructors = handlersFor(kind.options, ({ make }) => make);
  const { guide } = kind;
  return {
    name: 'reflection',
    equation: `${eliminators.map(([name]) => `${name}(v, constructors)`).join(' = ')} = v`,
    meaning: 'Taking a value apart and building it again from its fields must give the same value.',
    variables: new Variables({ v: kind }),
    check({ v }, again) {
      const results = eliminators.map(([name, eliminate]) =>
        demandAsBuilt(eliminate(v, constructors), v, () => again().v, {
          guide,
          labels: [`${name}(v, constructors)`, 'v'],
        }),
      );
      return results.every((result) => result === true) || Promise.all(results).then(() => true);
    },
  };
}

function agreement(kind: EncodedKind, match: Eliminator, fold: Eliminator): Law {
  return {
    name: 'match agrees with fold',
    equation: 'v as match reads it = v as fold reads it',
    meaning: 'match and fold must see the same constructors and fields in a value.',
    variables: new Variables({ v: kind }),
    check: ({ v }) => demandEqual(match(v, kind.recorders), fold(v, kind.recorders)),
  };
}

function equality(kind: EncodedKind, equals: NonNullable<EncodingParts['equals']>): Law {
  return {
    name: 'equals',
    equation: 'equals(a, b) = same constructor and fields',
    meaning: 'equals must be true exactly when two values were built the same way from equal fields.',
    variables: new Variables({ a: kind, b: kind }),
    check: ({ a, b }) => demandEqual(equals(a, b), areEqual(a, b, kind.guide)),
  };
}
