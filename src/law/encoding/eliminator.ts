// `match/C` and `fold/C`: taking apart what a constructor has built calls its handler.
import type { Kind } from '../../shape/kind.js';
import { ANY } from '../../shape/kinds/anything.js';
import type { Constructor, Family } from '../../shape/kinds/data.js';
import { type Eliminator, type EncodedKind, type Handlers, handlersFor, recorder } from '../../shape/kinds/encoded.js';
import { substitute } from '../../shape/kinds/lazy.js';
import type { Term } from '../../value/guide.js';
import { isThenable } from '../../value/inspect.js';
import { termLiteral } from '../../value/literal.js';
import { mapAtWaiting } from '../../value/transform.js';
import { areSurelyEqual } from '../../value/twin.js';
import { perform, type Task, wait } from '../../value/waiting.js';
import { type Law, type Values, Variables } from '../law.js';
import { demandEqual, withTwin } from '../refutation.js';
import type { Witness } from '../witness.js';
import { type Behaviour, HandlersKind } from './handlers.js';
import type { EncodingParts } from './laws.js';
import { parameterOf } from './parameter.js';

/** One way to take apart all the types of a family. */
interface Elimination extends Pick<EncodingParts, 'allow'> {
  readonly name: 'match' | 'fold';
  readonly family: Family<EncodedKind>;
  /** For each member. */
  readonly eliminators: readonly (Eliminator | undefined)[];
  readonly recorders: Readonly<Record<string, (...fields: unknown[]) => Term>>;
  /** Stands for `t.any()`. */
  readonly parameter: Kind;
}

export function eliminatorLaws(family: Family<EncodedKind>, { readers, encode, allow }: EncodingParts): Law[] {
  const parameter = parameterOf(family, encode);
  return (['match', 'fold'] as const).flatMap((name) => {
    const recorders = handlersFor(family, (one, { type }) => {
      // In what a fold hands to its handlers, the recursive fields are results and no longer values of the encoding.
      const kind = name === 'fold' ? one.declared.fields.rebuild(family.binder(type, ANY)) : one.kind;
      return recorder(`on.${one.label}`, { ...one, kind });
    });
    const eliminators = readers.map((one) => one[name]);
    const elimination = { name, family, eliminators, recorders, parameter, allow };
    return family.members.flatMap(({ options }, index) => {
      const eliminate = eliminators[index];
      return eliminate ? options.map((one) => eliminatorLaw(elimination, eliminate, one)) : [];
    });
  });
}

/** Names for a constructor's fields: `x`, `y`… for plain ones, `xs`, `ys`… for recursive ones. */
function fieldNames({ declared: { fields }, isRecord }: Constructor): { name: string; isRecursive: boolean }[] {
  const recursive = fields.parts.map((part) => part.usesSelf);
  return recursive.map((isRecursive, index) => {
    const nth = recursive.slice(0, index).filter((earlier) => earlier === isRecursive).length;
    return { name: isRecord ? 'fields' : `${'xyz'[nth] ?? `x${nth + 1}`}${isRecursive ? 's' : ''}`, isRecursive };
  });
}

function eliminatorLaw(elimination: Elimination, eliminate: Eliminator, one: Constructor): Law {
  const { name, family, eliminators, recorders, parameter } = elimination;
  const { label, make } = one;
  const fields = fieldNames(one);
  const names = fields.map((field) => field.name);
  const recurs = name === 'fold' && fields.some((field) => field.isRecursive);
  const handed = fields.map((field) => (recurs && field.isRecursive ? `fold(${field.name}, on)` : field.name));
  const call = `${name}(${termLiteral(label, names)}, on)`;
  const kinds = one.kind.parts.map(substitute([[ANY, parameter]]));
  const variables = new Variables({
    ...Object.fromEntries(names.map((field, index) => [field, kinds[index]])),
    on: new HandlersKind(label, recurs ? Object.keys(recorders) : [label], parameter),
  });
  const fieldsIn = (values: Values): unknown[] => names.map((field) => values[field]);

  function* expected(values: Values, on: Handlers): Task<unknown> {
    if (!recurs) return on[label](...fieldsIn(values));
    const folded = yield* mapAtWaiting(fieldsIn(values), one.kind.guide, family.guides, (part, member) =>
      wait(eliminators[member]?.(part, on)),
    );
    return on[label](...(folded as unknown[]));
  }

  function* compare(values: Values, asBuilt: () => Values, witness: Witness): Task {
    const behaviour = values.on as Behaviour;
    // An async eliminator cannot hand on a promise untouched.
    if (behaviour.does === 'answer' && isThenable(behaviour.answer)) return;
    const [made, due]: Term[][] = [[], []];
    const actual = yield* wait(eliminate(make(...fieldsIn(values)), handlersThat(behaviour, elimination, made)));
    const count = made.length;
    yield* wait(demandEqual(actual, yield* expected(asBuilt(), handlersThat(behaviour, elimination, due))));
    if (count <= due.length || behaviour.does !== 'record' || elimination.allow.has('strayCalls')) return;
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
    check: (values, again, witness) =>
      perform(
        (values.on as Behaviour).does === 'throw'
          ? passOnThrow(values, witness)
          : withTwin(values, again, variables.guide, (given, asBuilt) => compare(given, asBuilt, witness)),
      ),
  };
}

const FROM_HANDLER = new Error();

/** Handlers that behave as a case says, and add each call that has fields to a `log`. */
function handlersThat(behaviour: Behaviour, { family, recorders }: Elimination, log: Term[]): Handlers {
  if (behaviour.does === 'answer') return { ...recorders, [behaviour.handler]: () => behaviour.answer };
  return handlersFor(family, ({ label, bare }) => {
    const record = recorders[label];
    return bare ? record : (...fields) => log[log.push(record(...fields)) - 1];
  });
}
