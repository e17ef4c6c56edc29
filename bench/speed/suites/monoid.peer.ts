import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { merge } from './monoid.js';
import { listOf, type Properties } from './peer.js';

// Each value is a tree of its own, so maps of up to 100 would give fast-check far more to do than adtlaws has.
const settings = listOf(fc.tuple(fc.string(), fc.jsonValue()), 20).map((entries) => new Map(entries));

export const properties: Properties = {
  associativity: fc.property(settings, settings, settings, (a, b, c) =>
    deepStrictEqual(merge(merge(a, b), c), merge(a, merge(b, c))),
  ),
  'left identity': fc.property(settings, (a) => deepStrictEqual(merge(new Map(), a), a)),
  'right identity': fc.property(settings, (a) => deepStrictEqual(merge(a, new Map()), a)),
};
