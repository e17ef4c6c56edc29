// The laws that an operation on two values can obey. Each class picks some, and says what it calls the operation.
import type { Law } from '../../law/law.js';
import { equation } from '../equation.js';
import type { Fn, Laws } from '../options.js';
import { persistence } from '../persistence.js';
import type { Subject } from '../reading.js';

/** A function with the name that equations give it. */
export type Named = readonly [name: string, run: Fn];

export function isAssociative(S: Subject, [name, op]: Named): Laws {
  return [
    equation(S, {
      name: `${name} associativity`,
      equation: `${name}(${name}(a, b), c) = ${name}(a, ${name}(b, c))`,
      meaning: `It must not matter how calls to ${name} are grouped.`,
      given: { a: S.shape, b: S.shape, c: S.shape },
      left: ({ a, b, c }) => op(op(a, b), c),
      right: ({ a, b, c }) => op(a, op(b, c)),
    }),
    persistence(S, name, { a: S.shape, b: S.shape }, op),
  ];
}

export function isCommutative(S: Subject, [name, op]: Named): Law {
  return equation(S, {
    name: `${name} commutativity`,
    equation: `${name}(a, b) = ${name}(b, a)`,
    meaning: `The order of the arguments of ${name} must not matter.`,
    given: { a: S.shape, b: S.shape },
    left: ({ a, b }) => op(a, b),
    right: ({ a, b }) => op(b, a),
  });
}

export function isIdempotent(S: Subject, [name, op]: Named): Law {
  return equation(S, {
    name: `${name} idempotence`,
    equation: `${name}(a, a) = a`,
    meaning: 'Combining a value with an equal one must change nothing.',
    given: { a: S.shape },
    left: ({ a }, again) => op(a, again().a),
    right: ({ a }) => a,
  });
}

/** A law for each side of an operation. `call` and `apply` put `x` on that side, and `y` on the other. */
export function onBothSides(
  [name, op]: Named,
  law: (side: 'left' | 'right', call: (x: string, y: string) => string, apply: Fn) => Law,
): Laws {
  return [
    law('left', (x, y) => `${name}(${x}, ${y})`, op),
    law(
      'right',
      (x, y) => `${name}(${y}, ${x})`,
      (x, y) => op(y, x),
    ),
  ];
}

export function hasIdentity(S: Subject, operation: Named, [unitName, unit]: Named): Laws {
  return onBothSides(operation, (side, call, apply) =>
    equation(S, {
      name: `${operation[0]} ${side} identity`,
      equation: `${call(unitName, 'a')} = a`,
      meaning: `With ${unitName} on the ${side}, ${operation[0]} must give the other value as it is.`,
      given: { a: S.shape },
      left: ({ a }) => apply(unit(), a),
      right: ({ a }) => a,
    }),
  );
}

export function hasInverse(S: Subject, operation: Named, [unitName, unit]: Named, [name, invert]: Named): Laws {
  return [
    onBothSides(operation, (side, call, apply) =>
      equation(S, {
        name: `${operation[0]} ${side} inverse`,
        equation: `${call(`${name}(a)`, 'a')} = ${unitName}`,
        meaning: `${name}(a), on the ${side}, must cancel a.`,
        given: { a: S.shape },
        left: ({ a }, again) => apply(invert(a), again().a),
        right: () => unit(),
      }),
    ),
    persistence(S, name, { a: S.shape }, invert),
  ];
}

export function distributes(S: Subject, operation: Named, [name, over]: Named): Laws {
  return onBothSides(operation, (side, call, apply) =>
    equation(S, {
      name: `${operation[0]} ${side} distributivity`,
      equation: `${call('a', `${name}(b, c)`)} = ${name}(${call('a', 'b')}, ${call('a', 'c')})`,
      meaning: `It must not matter whether ${operation[0]}, with a on the ${side}, comes before or after ${name}.`,
      given: { a: S.shape, b: S.shape, c: S.shape },
      left: ({ a, b, c }) => apply(a, over(b, c)),
      right: ({ a, b, c }, again) => over(apply(a, b), apply(again().a, c)),
    }),
  );
}
