// `match/C` and `fold/C`: taking apart what a constructor has built calls its handler.
import { ANY } from '../../shape/kinds/anything.js';
import type { Constructor, Family } from '../../shape/kinds/data.js';
import { type Eliminator, type EncodedKind, type Handlers, handlersFor, recorder } from '../../shape/kinds/encoded.js';
import { substitute } from '../../shape/kinds/lazy.js';
import type { Term } from '../../value/guide.js';
import { isThenable } from '../../value/inspect.js';
import { termLiteral } from '../../value/literal.js';
import { mapAtWaiting } from '../../value/transform.js';
import { areSurelyEqual } from '../../value/twin.js';
import { type Task, wait } from '../../value/waiting.js';
import { type TaskLaw, together } from '../check-together.js';
import { type Law, type Values, Variables } from '../law.js';
import { demandEqual, withTwin } from '../refutation.js';
import type { Witness } from '../witness.js';
import { type Behaviour, HandlersKind } from './handlers.js';
import { parameterOf } from './parameter.js';
import type { EncodingParts } from './parts.js';

/** One way to take apart all the types of a family. */
interface Elimination extends Pick<EncodingParts, 'allow'> {
  readonly name: 'match' | 'fold';
  readonly family: Family<EncodedKind>;
  /** For each member. */
  readonly eliminators: readonly Eliminator[];
  readonly recorders: Readonly<Record<string, (...fields: unknown[]) => Term>>;
}

/** All the `match` laws, and then all the `fold` laws. The two of one constructor share their cases. */
export function eliminatorLaws(family: Family<EncodedKind>, { readers, encode, allow }: EncodingParts): Law[] {
  const parameter = parameterOf(family, encode);
  const eliminations = (['match', 'fold'] as const)
    .filter((name) => readers[0][name])
    .map((name): Elimination => {
      const recorders = handlersFor(family, (one, { type }) => {
        // In what a fold hands to its handlers, the recursive fields are results and no longer values of the encoding.
        const kind = name === 'fold' ? one.declared.fields.rebuild(family.binder(type, ANY)) : one.kind;
        return recorder(`on.${one.label}`, { ...one, kind });
      });
      return { name, family, eliminators: readers.flatMap((one) => one[name] ?? []), recorders, allow };
    });
  const byConstructor = family.members.flatMap(({ options }, member) =>
    options.map((one) => {
      const reachesAll = readers[0].fold && one.declared.fields.usesSelf;
      const kinds = one.kind.parts.map(substitute([[ANY, parameter]]));
      const variables = new Variables({
        ...Object.fromEntries(fieldNames(one).map(({ name }, index) => [name, kinds[index]])),
        on: new HandlersKind(one.label, reachesAll ? Object.keys(eliminations[0].recorders) : [one.label], parameter),
      });
      return together(eliminations.map((way) => eliminatorLaw(way, way.eliminators[member], one, variables)));
    }),
  );
  return eliminations.flatMap((_, index) => byConstructor.map((laws) => laws[index]));
}

/** Names for a constructor's fields: `x`, `y`… for plain ones, `xs`, `ys`… for recursive ones. */
function fieldNames({ declared: { fields }, isRecord }: Constructor): { name: string; isRecursive: boolean }[] {
  const recursive = fields.parts.map((part) => part.usesSelf);
  return recursive.map((isRecursive, index) => {
    const nth = recursive.slice(0, index).filter((earlier) => earlier === isRecursive).length;
    return { name: isRecord ? 'fields' : `${'xyz'[nth] ?? `x${nth + 1}`}${isRecursive ? 's' : ''}`, isRecursive };
  });
}

function eliminatorLaw(
  elimination: Elimination,
  eliminate: Eliminator,
  one: Constructor,
  variables: Variables,
): TaskLaw {
  const { name, family, eliminators, recorders } = elimination;
  const { label, make } = one;
  const fields = fieldNames(one);
  const names = fields.map((field) => field.name);
  const recurs = name === 'fold' && fields.some((field) => field.isRecursive);
  const handed = fields.map((field) => (recurs && field.isRecursive ? `fold(${field.name}, on)` : field.name));
  const call = `${name}(${termLiteral(label, names)}, on)`;
  const fieldsIn = (values: Values): unknown[] => names.map((field) => values[field]);

  function* expected(values: Values, on: Handlers): Task<unknown> {
    if (!recurs) return on[label](...fieldsIn(values));
    const folded = yield* mapAtWaiting(fieldsIn(values), one.kind.guide, family.guides, (part, member) =>
      wait(eliminators[member](part, on)),
    );
    return on[label](...(folded as unknown[]));
  }

  function* compare(values: Values, asBuilt: () => Values, witness: Witness): Task {
    const behaviour = values.on as Behaviour;
    const answer = behaviour.does === 'answer' ? behaviour.answer() : undefined;
    // An async eliminator cannot hand on a promise untouched.
    if (isThenable(answer)) return;
    const answering = behaviour.does === 'answer' ? { ...recorders, [behaviour.handler]: () => answer } : undefined;
    const [made, due]: Term[][] = [[], []];
    const actual = yield* wait(eliminate(make(...fieldsIn(values)), answering ?? logging(elimination, made)));
    const count = made.length;
    yield* wait(demandEqual(actual, yield* expected(asBuilt(), answering ?? logging(elimination, due))));
    if (count <= due.length || elimination.allow.has('strayCalls')) return;
    const stray = made.find((term) => !due.some((other) => areSurelyEqual(term, other, undefined)));
    if (!stray) return;
    witness.warn({
      id: 'stray call',
      message: `${call} also called ${stray.name}, with fields that the value does not have. A handler that reads them may throw, or act on them.`,
      settle: `Call a handler only for what its constructor built or, if that is meant, add allow: ['strayCalls'].`,
      evidence: { facts: [{ label: 'also called', value: stray }] },
    });
  }

  function* passOnThrow(values: Values, witness: Witness): Task {
    let hasThrown = false;
    const thrower = (): never => {
      hasThrown = true;
      throw FROM_HANDLER;
    };
    const value = make(...fieldsIn(values));
    let result: unknown;
    try {
      result = yield* wait(eliminate(value, { ...recorders, [label]: thrower }));
    } catch (thrown) {
      if (hasThrown) return;
      throw thrown;
    }
    if (!hasThrown || elimination.allow.has('caughtErrors')) return;
    witness.warn({
      id: 'caught',
      message: `on.${label} threw, and ${call} caught that and gave a result. A bug in a handler would go unseen.`,
      settle: `Call the handlers outside the try or, if that is meant, add allow: ['caughtErrors'].`,
      evidence: { facts: [{ label: call, value: result }] },
    });
  }

  return {
    name: `${name}/${label}`,
    equation: `${call} = on.${label}(${handed.join(', ')})`,
    meaning: `${name === 'fold' ? 'Folding' : 'Matching'} a value built with ${label} must call the ${label} handler with the same fields${recurs ? ', the nested ones folded first' : ''}, and give back whatever it returns.`,
    variables,
    run: (values, again, witness) =>
      (values.on as Behaviour).does === 'throw'
        ? passOnThrow(values, witness)
        : withTwin(values, again, variables.guide, (given, asBuilt) => compare(given, asBuilt, witness)),
  };
}

const FROM_HANDLER = new Error();

/** Handlers that record their calls, and add each that has fields to a `log`. */
function logging({ family, recorders }: Elimination, log: Term[]): Handlers {
  const handlers = { ...recorders };
  for (const { options } of family.members) {
    for (const { label, bare } of options) {
      const record = recorders[label];
      if (!bare) handlers[label] = (...fields) => log[log.push(record(...fields)) - 1];
    }
  }
  return handlers;
}
