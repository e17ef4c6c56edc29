// Effect 4 has arbitraries of its own. (Those of Effect 3 are fast-check's.) Its public interface neither generates
// nor shrinks one value, but a check of one run does both, and the property can steer it along a route.
import { isObject } from '../../value/inspect.js';
import { DISCARD } from '../build.js';
import { usersRequire } from '../users-package.js';
import type { Walker } from './walker.js';

/** An arbitrary of Effect 4, such as `Arbitrary.schema(s)`. */
export interface EffectArbitrary<T> {
  readonly '~effect/arbitrary/Arbitrary': string;
  readonly '~A': (_: never) => T;
}

export function isEffectArbitrary(value: unknown): value is EffectArbitrary<unknown> {
  return isObject(value) && '~effect/arbitrary/Arbitrary' in value;
}

interface EffectModule {
  runSync(effect: unknown): unknown;
}

interface ArbitraryModule {
  checkEffect(arbitrary: unknown, property: (value: unknown) => unknown, options: object): unknown;
}

/** Effect gives its size to every level of a value, where ours is for the whole. */
const LARGEST_SIZE = 100;
const MOST_DISCARDS = 100;
const MOST_CANDIDATES = 1_000_000;
const ARRIVED = new Error('The route has been followed to its end.');

/** The bias is Effect's size. */
export function effectWalker(arbitrary: EffectArbitrary<unknown>): Walker {
  const require = usersRequire('effect/Arbitrary', 'checkEffect');
  const { runSync }: EffectModule = require('effect/Effect');
  const { checkEffect }: ArbitraryModule = require('effect/Arbitrary');
  return {
    bias: (_, size) => Math.min(size + 2, LARGEST_SIZE),
    follow([seed, size, ...steps]) {
      let reached: { value: unknown; followed: number } | undefined;
      let skipped = 0;
      // Failing takes a candidate, and passing skips it.
      const steer = (value: unknown): boolean => {
        if (reached && skipped++ < steps[reached.followed]) return true;
        reached = { value, followed: reached ? reached.followed + 1 : 0 };
        skipped = 0;
        if (reached.followed < steps.length) return false;
        if (steps.length > 0) throw ARRIVED;
        return true;
      };
      const options = { seed, size, runs: 1, concurrency: 1, maxDiscards: MOST_DISCARDS, maxShrinks: MOST_CANDIDATES };
      try {
        runSync(checkEffect(arbitrary, steer, options));
      } catch (thrown) {
        if (thrown !== ARRIVED) throw thrown;
      }
      if (!reached) throw DISCARD;
      return { ...reached, offered: skipped };
    },
  };
}
