// What the search relies on in every kind of shape.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adt, smartConstructor, t } from '../../src/index.js';
import { edgesOf } from '../../src/search/generate/edges.js';
import { Sampler } from '../../src/search/generate/sampler.js';
import { Build, unlessDiscarded } from '../../src/shape/build.js';
import { firstListed, totalOf } from '../../src/shape/listing.js';
import { kindOf } from '../../src/shape/shape.js';

const nested = t.array(t.lazy(() => nested));
const generic = (item) => t.nullable(t.tuple(item, ...[0, 1].map(() => t.lazy(() => generic(item)))));

const SHAPES = {
  int: t.int({ min: -3, max: 2 ** 40 }),
  number: t.number(),
  fraction: t.number({ min: 0.25, max: 0.3 }),
  bigint: t.bigint({ min: 5n }),
  date: t.date(),
  string: t.string({ minLength: 2, maxLength: 5 }),
  alphabet: t.string({ alphabet: 'x😀' }),
  bytes: t.bytes({ minLength: 1 }),
  any: t.any(),
  json: t.json(),
  object: t.object({ a: t.optional(t.int()), ['__proto__']: t.literal('x', 'y') }),
  set: t.set(t.int({ min: 0, max: 9 }), { minLength: 3, maxLength: 6 }),
  map: t.map(t.tuple(t.boolean(), t.string()), t.array(t.int())),
  fn: t.fn(t.nullable(t.int())),
  filter: t.array(t.int().filter((n) => n % 3 === 0)),
  flatMap: t.int({ min: 0, max: 9 }).flatMap((n) => t.array(t.int({ min: n }), { minLength: n })),
  nested,
  generic: generic(t.int()),
  adt: adt('Term', { Var: [t.string()], App: { fn: t.self, args: t.array(t.self) }, Hole: {} }),
  foreign: fc.array(fc.integer()),
  chain: smartConstructor('Sum', {
    args: [t.int()],
    make: (n) => (n >= 0 ? n : undefined),
    operations: { add: { args: [t.self], run: (a, b) => a + b }, halve: { run: (a) => a / 2 } },
  }),
};

describe.each(Object.entries(SHAPES))('%s', (_, shape) => {
  const kind = kindOf(shape, 'the shape');
  const sampler = new Sampler(7);
  const drawn = Array.from({ length: 150 }, (_, n) => unlessDiscarded(() => sampler.drawCase(kind, n % 40))).filter(
    (recipe) => recipe !== undefined,
  );
  const listed = firstListed(kind.listing, 150).map(({ recipe }) => recipe);

  test('listed, drawn, mutated and awkward recipes are valid, also after a trip through JSON', () => {
    expect(drawn.length).toBeGreaterThan(100);
    const mutated = drawn.map((recipe) => unlessDiscarded(() => sampler.mutate(kind, recipe)) ?? recipe);
    for (const recipe of [...listed, ...drawn, ...mutated, ...edgesOf(kind, sampler)]) {
      expect(kind.fit(JSON.parse(JSON.stringify(recipe)))).toEqual(recipe);
    }
  });

  test('no recipe is listed twice', () => {
    expect(new Set(listed.map((recipe) => JSON.stringify(recipe))).size).toBe(listed.length);
  });

  test('any JSON fits as a recipe that builds', () => {
    for (const junk of [0, -1.5, 'x', [], [[]], ['App', 3], [1, [2, [3, 'y']]], [[1], [2], [3]]]) {
      const fitted = kind.fit(junk);
      expect(kind.fit(fitted)).toEqual(fitted);
      expect(() => unlessDiscarded(() => kind.build(fitted, new Build()))).not.toThrow();
    }
  });
});

test.each([
  [t.tuple(t.int({ min: -2, max: 20 }), t.boolean()), 46],
  [t.array(t.boolean(), { maxLength: 3 }), 15],
  [t.set(t.literal(1, 2, 3, 4), { minLength: 1, maxLength: 2 }), 10],
  [t.map(t.boolean(), t.literal('a', 'b')), 9],
  [t.int({ min: 1, max: 3 }).flatMap((n) => t.int({ min: 0, max: n })), 9],
  [t.optional(t.lazy(() => t.boolean())), 3],
])('a finite shape lists exactly its values (%#)', (shape, count) => {
  const { listing } = kindOf(shape, 'the shape');
  expect([totalOf(listing), firstListed(listing, 1000).length]).toEqual([count, count]);
});

test('wide types list their small values, and every constructor and field takes part', () => {
  const fields = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}`, t.int()]));
  const wide = adt('Wide', Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`C${n}`, [t.int(), t.int()]])));
  const values = (shape) =>
    firstListed(shape.kind.listing, 250).map(({ recipe }) => shape.kind.build(recipe, new Build()));
  expect(new Set(values(wide).map(({ _tag }) => _tag)).size).toBe(50);
  const records = values(t.object(fields));
  expect(Object.keys(fields).filter((key) => records.every((record) => record[key] === 0))).toEqual([]);
});

test('a first recipe stays the very same one, however many more another law lists', () => {
  const { listing } = kindOf(t.array(t.int()), 'it');
  const [, second] = firstListed(listing, 2);
  expect(firstListed(listing, 40)).toHaveLength(40);
  expect(firstListed(listing, 2)[1].recipe).toBe(second.recipe);
});
