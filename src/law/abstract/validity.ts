// The laws of which values there may be.
import { Mistake, sortOf } from '../../mistake.js';
import { equalsMethod, hidesState, isObject } from '../../value/inspect.js';
import type { Law } from '../law.js';
import { demandEqual, Refutation } from '../refutation.js';
import { type AbstractType, chainLaw, checkValues, type Untyped } from './chain-law.js';

function yesOrNo(asked: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new Mistake(`${asked} gave ${sortOf(answer)}. It must give true or false.`);
}

export function invariant(type: AbstractType, name: string, holds: Untyped): Law {
  const meaning = `Every ${type.values.family} that can be built must satisfy "${name}".`;
  return chainLaw(type, { name: `invariant/${name}`, equation: name, meaning }, {}, (calls, isReading) =>
    checkValues(type, { calls, isReading }, (value) => {
      if (!yesOrNo(`The invariant "${name}"`, holds(value))) {
        throw new Refutation({ facts: [{ label: 'which gives', value, guide: type.values.guide }] });
      }
    }),
  );
}

export function acceptance(type: AbstractType, accepts: Untyped): Law {
  const equation = 'make accepts it = accepts says so';
  const meaning = 'make must accept exactly the arguments that accepts describes.';
  return chainLaw(type, { name: 'accepts', equation, meaning }, { operations: [], withRejected: true }, (calls) => {
    const value = calls.tryStart();
    const facts = value === undefined ? [] : [{ label: 'which gives', value, guide: type.values.guide }];
    return demandEqual(value !== undefined, yesOrNo('accepts', accepts(...calls.startArgs())), { facts });
  });
}

export function unwrapping(type: AbstractType, unwrap: Untyped): Law {
  const equation = 'make(...unwrap(value)) = value';
  const meaning = 'Unwrapping a value and making it again must give the same value.';
  return chainLaw(type, { name: 'unwrap', equation, meaning }, {}, (calls, isReading) =>
    checkValues(type, { calls, isReading }, (value) => {
      const args = unwrap(value);
      if (!Array.isArray(args))
        throw new Mistake(`unwrap gave ${sortOf(args)}. It must give the arguments of make, in an array.`);
      const again = type.make.run(...args);
      const facts = [{ label: 'unwrap(value)', value: args }];
      if (again === undefined) void demandEqual(again, value, { facts, note: 'make rejected what unwrap gave it.' });
      // What hides its state and has no view can still be told by what it unwraps to.
      if (type.view || !isObject(value) || !hidesState(value) || equalsMethod(value))
        void demandEqual(again, value, { guide: type.values.guide, facts });
      else void demandEqual(unwrap(again), args, { labels: ['unwrap(make(...unwrap(value)))', 'unwrap(value)'] });
    }),
  );
}

/** The one thing left to check of calls about which nothing else is stated. */
export function totality(type: AbstractType): Law {
  const meaning = 'make and the operations must give a value or reject, and never throw in any other way.';
  return chainLaw(type, { name: 'handles every input', equation: 'no call throws', meaning }, {}, (calls) => {
    const value = calls.result();
    type.view?.(value);
  });
}
