import { mix } from '../value/hash.js';

const TWO_32 = 2 ** 32;

/** A seeded stream of random numbers: Doty-Humphrey's Small Fast Chaotic generator, on 32 bits. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 1;

  constructor(seed: number, stream = 0) {
    this.a = mix(seed | 0, 1) | 0;
    this.b = mix(Math.floor(seed / TWO_32), 2) | 0;
    this.c = mix(stream, 3) | 0;
    for (let warmUp = 0; warmUp < 12; warmUp++) this.next();
  }

  /** 32 random bits, as a signed integer. */
  next(): number {
    const { a, b, c, counter } = this;
    const result = (a + b + counter) | 0;
    this.counter = (counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result;
  }

  /** A whole number from 0 up to, but not including, `limit`, which is at most 2^31. */
  below(limit: number): number {
    return ((this.next() >>> 0) * (1 / TWO_32) * limit) | 0;
  }

  /** A number from 0 up to, but not including, 1, with all 53 bits random. */
  fraction(): number {
    return ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 53;
  }

  /** A safe integer from `min` to `max`. */
  between(min: number, max: number): number {
    const count = max - min + 1;
    if (count <= TWO_32) return min + Math.floor((this.next() >>> 0) * (1 / TWO_32) * count);
    if (count <= 2 ** 53) return min + Math.floor(this.fraction() * count);
    return Number(this.bigBetween(BigInt(min), BigInt(max)));
  }

  bigBetween(min: bigint, max: bigint): bigint {
    const count = max - min + 1n;
    let bits = BigInt(this.next() >>> 0);
    for (let rest = count; rest > 0n; rest >>= 32n) bits = (bits << 32n) | BigInt(this.next() >>> 0);
    return min + (bits % count);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  chance(probability: number): boolean {
    return (this.next() & 0xffffff) < probability * 0x1000000;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** A generator that will give the same numbers as this one from here on. */
  fork(): Random {
    const { a, b, c, counter } = this;
    return Object.assign(new Random(0), { a, b, c, counter });
  }
}
