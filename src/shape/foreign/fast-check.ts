import { isObject, isPlain } from '../../value/inspect.js';
import { Random } from '../random.js';
import type { Walker } from './walker.js';

/** A value from a fast-check arbitrary, with what the arbitrary needs to shrink it. */
interface Generated<T> {
  readonly value: T;
  readonly value_: T;
  readonly context: unknown;
}

/** A fast-check arbitrary, of version 3, 4 or 5 and from any installed copy. */
export interface FastCheckArbitrary<T> {
  generate(random: never, bias: number | undefined): Generated<T>;
  shrink(value: never, context: unknown): Iterable<Generated<unknown>>;
}

export function isFastCheckArbitrary(value: unknown): value is FastCheckArbitrary<unknown> {
  return isObject(value) && typeof value.generate === 'function' && typeof value.shrink === 'function';
}

/** What the arbitraries of those three versions ask of their source of randomness. */
class Dice {
  constructor(private readonly random: Random) {}

  clone(): Dice {
    return new Dice(this.random.fork());
  }

  nextInt(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    return this.random.between(min, max);
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    return this.random.bigBetween(min, max);
  }

  next(bits: number): number {
    return this.random.between(0, 2 ** bits - 1);
  }

  nextBoolean(): boolean {
    return this.random.oneIn(2);
  }

  nextDouble(): number {
    return this.random.fraction();
  }

  /** Version 3 writes the 64-bit integers behind its doubles as a sign and two words. */
  nextArrayInt(min: Words, max: Words): Words {
    const whole = ({ sign, data }: Words): bigint =>
      BigInt(sign) * data.reduce((high, word) => (high << 32n) + BigInt(word), 0n);
    const drawn = this.nextBigInt(whole(min), whole(max));
    const magnitude = drawn < 0n ? -drawn : drawn;
    return { sign: drawn < 0n ? -1 : 1, data: [Number(magnitude >> 32n), Number(magnitude & 0xffffffffn)] };
  }
}

interface Words {
  readonly sign: number;
  readonly data: readonly number[];
}

/** The bias is fast-check's factor, or 0 for none. */
export function fastCheckWalker(arbitrary: FastCheckArbitrary<unknown>): Walker {
  return {
    bias: (source) => source.pick([0, 2, 2, 3, 5]),
    follow([seed, bias, ...steps]) {
      let generated = arbitrary.generate(new Dice(new Random(seed)) as never, bias || undefined);
      for (const [followed, step] of steps.entries()) {
        let offered = 0;
        for (const shrunk of arbitrary.shrink(generated.value_ as never, generated.context)) {
          if (offered++ < step) continue;
          generated = shrunk;
          break;
        }
        if (offered <= step) return { value: generated.value, followed, offered };
      }
      return { value: generated.value, followed: steps.length, offered: 0 };
    },
  };
}

const CLONE = Symbol.for('fast-check/cloneMethod');
const WRITE = Symbol.for('fast-check/toStringMethod');

/** The functions, streams and the like within a value. Each keeps a record of what it has been asked. */
export function recordersIn(value: unknown): object[] {
  const found = new Set([value]);
  const recorders: object[] = [];
  for (const part of found) {
    if (Array.isArray(part) || (isPlain(part) && !Object.hasOwn(part, 'toString'))) {
      for (const inner of Object.values(part)) found.add(inner);
    } else if (CLONE in Object(part)) recorders.push(part as object);
  }
  return recorders;
}

/** A recorder as fast-check writes it, with its record. */
export function writeRecorder(recorder: object): string {
  return String(Reflect.get(recorder, WRITE)?.call(recorder) ?? recorder);
}
