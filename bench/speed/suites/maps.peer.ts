import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { curry, lookUp, lookUpNested, uncurry } from './maps.js';
import type { Properties } from './peer.js';

const flat = fc
  .uniqueArray(fc.tuple(fc.tuple(fc.string(), fc.integer()), fc.boolean()), {
    selector: ([key]) => key.join(),
    maxLength: 100,
    size: 'max',
  })
  .map((entries) => new Map(entries));

// Up to ten inner maps of up to ten entries.
const nested = fc.map(fc.string(), fc.map(fc.integer(), fc.boolean(), { minKeys: 1, maxKeys: 10 }));

export const properties: Properties = {
  'round trip from left': fc.property(flat, (x) => deepStrictEqual(uncurry(curry(x)), x)),
  'round trip from right': fc.property(nested, (y) => deepStrictEqual(curry(uncurry(y)), y)),
  lookup: fc.property(flat, fc.string(), fc.integer(), (x, a, b) =>
    strictEqual(lookUpNested(curry(x), a, b), lookUp(x, a, b)),
  ),
};
