// The laws about converting a value and converting it back.
import { membership } from '../../shape/inspection.js';
import type { Kind } from '../../shape/kind.js';
import { remember } from '../../value/twin.js';
import { type Task, wait } from '../../value/waiting.js';
import type { TaskLaw } from '../check-together.js';
import { type Values, Variables } from '../law.js';
import { demandEqual, exhibit } from '../refutation.js';
import type { Witness } from '../witness.js';
import type { Convert, Side } from './side.js';

/** A way there and back. */
export interface Trip {
  readonly variable: string;
  readonly kind: Kind;
  /** The name of `there`. */
  readonly verb: string;
  readonly there: Convert;
  readonly back: Convert;
  /** The kind of what `there` gives, if it has one. */
  readonly target?: Kind;
  /** Whether `there` may change its argument. */
  readonly mayChange: boolean;
}

/** Checks one trip. `arrive` is given what `there` made of the value, before that is converted back. */
export function* travel(
  { variable, kind: { guide }, verb, there, back, target, mayChange }: Trip,
  values: Values,
  again: () => Values,
  witness: Witness,
  arrive: (converted: unknown) => void,
): Task {
  const value = values[variable];
  const memory = remember(value, () => again()[variable], guide);
  const converted = yield* there(value);
  if (!mayChange && memory.hasChanged()) {
    witness.warn({
      id: 'changed argument',
      message: `${verb}() changed the value it was given.`,
      settle: `Make ${verb}() work on a copy or, if that is meant, add allow: ['changedArguments'].`,
      evidence: { facts: [exhibit(`${variable} after`, value, guide)] },
    });
  }
  // The way back may change what it is given.
  const facts = witness.isReporting ? [exhibit(`${verb}(${variable})`, converted, target?.guide)] : undefined;
  arrive(converted);
  const restored = yield* back(converted);
  yield* wait(demandEqual(restored, memory.was(), { guide, facts, strictness: 'restored' }));
}

export interface TripRules {
  /** Whether what is converted must be a value of the other side's shape. */
  readonly isBounded: boolean;
  readonly mayChange: boolean;
}

export function thereAndBack(here: Side, there: Side, { isBounded, mayChange }: TripRules): TaskLaw {
  const { variable, kind, verb } = here;
  const trip: Trip = { variable, kind, verb, there: here.across, back: there.across, target: there.kind, mayChange };
  let output: unknown;
  return {
    name: `round trip from ${here.name}`,
    equation: `${there.verb}(${verb}(${variable})) = ${variable}`,
    meaning: `Converting a value from the ${here.name} to the ${there.name} and back must give the same value.`,
    variables: new Variables({ [variable]: kind }),
    lastOutput: () => output,
    run: (values, again, witness) =>
      travel(trip, values, again, witness, (converted) => {
        output = converted;
        if (isBounded) warnIfOutside(converted, here, there, witness);
      }),
  };
}

/** `faithful` is the conversion that keeps each constructor in place. */
export function preservesConstructors({ variable, kind, verb, across }: Side, there: Side, faithful: Convert): TaskLaw {
  function* check(value: unknown): Task {
    const expected = yield* faithful(value);
    yield* wait(demandEqual(yield* across(value), expected, { guide: there.kind.guide }));
  }
  return {
    name: `${verb} preserves constructors`,
    equation: `${verb}(${variable}) = ${variable} rebuilt on the ${there.name}`,
    meaning: `${verb} must keep each constructor and its fields in place, and change only how they are stored.`,
    variables: new Variables({ [variable]: kind }),
    run: (values) => check(values[variable]),
  };
}

function warnIfOutside(converted: unknown, { verb, variable }: Side, there: Side, witness: Witness): void {
  const misfit = membership(there.kind, converted);
  if (typeof misfit === 'string') return;
  const call = `${verb}(${variable})`;
  witness.warn({
    id: 'outside',
    message: `${call} is no value of the ${there.name}: ${misfit.path === '' ? 'it' : call + misfit.path} ${misfit.reason}.`,
    settle: `Mend ${verb}() or the shapes or, if they are only samples of larger types, add allow: ['outsideShape'].`,
    evidence: { facts: [exhibit(call, converted, there.kind.guide)] },
  });
}
