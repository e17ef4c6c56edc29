// Generated functions that are safe to hand to a container.
import type { Build } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { FunctionKind } from '../../shape/kinds/function.js';
import { Shape } from '../../shape/shape.js';
import { settle } from '../../value/guide.js';
import { equalsMethod, isObject, isPlain } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import type { Fn } from '../options.js';
import { looksSame, type Reading } from '../reading.js';
import { AdaptedKind } from './adapted.js';

const sharing = new WeakSet<Build>();

/** From now on, the generated functions of this case give the very same answer each time. */
export function shareAnswers(build: Build): void {
  sharing.add(build);
}

/** Stands in for an argument whose structure does not say what it equals. A table asks `equals` and prints `toString`. */
class Argument {
  constructor(
    private readonly value: unknown,
    private readonly reading: Reading,
    private readonly build: Build,
  ) {}

  equals(other: Argument): boolean {
    return looksSame(this.reading, this.value, other.value, this.build);
  }

  toString(): string {
    return print(this.value, this.reading.guide, (value) => this.build.trace?.origins.get(value)?.());
  }
}

function isPlainData(value: unknown, { guide, observe }: Reading): boolean {
  if (observe || settle(guide, value, 'equals')) return false;
  return !isObject(value) || Array.isArray(value) || (isPlain(value) && !equalsMethod(value));
}

/**
 * Functions of one argument. Arguments that are equal as `argument` reads them get equal answers, and each answer is
 * built afresh, so that code which changes one does not change the function.
 */
export function arrow(argument: Reading, result: Kind): Shape<Fn> {
  const answer = new AdaptedKind(result, {
    finish(make, build) {
      const kept = make();
      return () => (sharing.has(build) ? kept : make());
    },
  });
  const finish = (make: () => unknown, build: Build): Fn => {
    const table = make() as (key: unknown) => () => unknown;
    return (value) => table(isPlainData(value, argument) ? value : new Argument(value, argument, build))();
  };
  return new Shape(new AdaptedKind(new FunctionKind(answer, 1), { finish, isShared: true }));
}
