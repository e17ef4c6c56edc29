import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope, type } from 'arktype';
import { Schema } from 'effect';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { t } from '../../src/schema/index.js';
import { print } from '../../src/value/print.js';
import { counterexample, outcome, valuesOf } from './support.js';

const Category = z.object({
  name: z.string(),
  get children() {
    return z.array(Category);
  },
});
const Ascending = z
  .object({
    n: z.int(),
    get next() {
      return Ascending.optional();
    },
  })
  .refine(({ n, next }) => !next || next.n >= n);
const Nested = z.set(z.lazy(() => Nested));
const Linked = v.object({ n: v.number(), next: v.nullable(v.lazy(() => Linked)) });

/** A library that we know nothing of. Its validation allows anything, so only the JSON Schema shapes the values. */
const plain = (json) => ({
  '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }), jsonSchema: { input: () => json } },
});

describe('input is valid and varied, and starts from the simplest', () => {
  test.each([
    ['zod email', z.email(), '"a@a.aa"'],
    ['zod uuid', z.uuidv7(), '"aaaaaaaa-aaaa-7aaa-aaaa-aaaaaaaaaaaa"'],
    ['zod url', z.url(), '"http://a.aa"'],
    ['zod url of one host', z.url({ protocol: /^postgres$/, hostname: /\.test$/ }), '"postgres://a.test"'],
    ['zod datetime', z.iso.datetime({ offset: true }), '"0000-01-01T00:00:00Z"'],
    ['zod ipv6', z.ipv6(), '"::"'],
    ['zod base64', z.base64().min(1), '"aaaa"'],
    ['zod jwt', z.jwt({ alg: 'none' }), '"eyJhbGciOiJub25lIiwidHlwIjoiSldUIn0.e30.aaaa"'],
    ['zod check digit', z.creditCard(), '"000000000000"'],
    ['zod format and bounds', z.email().endsWith('@x.org').min(9).max(12), '"aaa@x.org"'],
    ['zod several patterns', z.string().min(6).regex(/[A-Z]/).regex(/\d/), '"aaaaA0"'],
    ['zod flags', z.string().regex(/^[A-C]{5}$/i), '"aaaaa"'],
    ['zod open interval', z.number().gt(0).lt(1), '0.5'],
    ['zod cents', z.number().positive().multipleOf(0.01), '0.01'],
    ['zod uint64', z.uint64().gt(4n), '5n'],
    ['zod date', z.date().min(new Date('2020-01-01')), 'new Date("2020-01-01T00:00:00.000Z")'],
    ['zod map', z.map(z.int(), z.boolean()).min(1), 'new Map([[0, false]])'],
    ['zod tuple with a rest', z.tuple([z.string()], z.int()), '[""]'],
    ['zod numeric keys', z.record(z.int().min(5), z.boolean()), '{}'],
    ['zod catchall', z.object({ a: z.null() }).catchall(z.int()), '{ a: null }'],
    ['zod recursion', Category, '{ name: "", children: [] }'],
    ['zod recursion in an intersection', Category.and(z.object({ id: z.int() })), '{ name: "", children: [], id: 0 }'],
    ['zod refined recursion', Ascending, '{ n: 0 }'],
    ['zod recursion through a set', Nested, 'new Set()'],
    ['zod refined items', z.array(z.int().refine((n) => n % 2 !== 0)).length(12), print(Array(12).fill(1))],
    ['zod pipe', z.string().trim().pipe(z.email()), '"a@a.aa"'],
    ['zod pipe from text', z.string().transform(Number).pipe(z.int().min(100)), '"100"'],
    ['zod preprocess', z.preprocess((text) => JSON.parse(text), z.object({ a: z.int() })), '"{\\"a\\":0}"'],
    ['zod instance', z.instanceof(Uint8Array), 'new Uint8Array([])'],
    ['zod mini', mini.object({ to: mini.email(), on: mini.optional(mini.date()) }), '{ to: "a@a.aa" }'],
    ['arktype url', type('string.url.parse'), '"http://a.aa"'],
    ['arktype semver', type('string.semver'), '"0.0.0"'],
    ['arktype flags and intersection', type(/^x/i).and(/y$/), '"xy"'],
    ['arktype date', type("Date > d'2020-01-01'"), 'new Date("2020-01-01T00:00:00.001Z")'],
    ['arktype narrow', type('bigint').narrow((n, context) => n > 0n || context.mustBe('positive')), '1n'],
    ['arktype postfix', type(['string', '...', 'boolean[]', 'number']), '["", 0]'],
    ['arktype pattern keys', type({ '[/^x-/]': 'number' }), '{}'],
    ['arktype morph', type('string.json.parse').to({ a: 'number' }), '"{\\"a\\":0}"'],
    ['arktype recursion', scope({ node: { kids: 'node[]', n: 'bigint' } }).export().node, '{ kids: [], n: 0n }'],
    ['valibot time', v.pipe(v.string(), v.isoTime()), '"00:00"'],
    ['valibot affixes', v.pipe(v.string(), v.startsWith('a.'), v.endsWith('$'), v.minLength(4)), '"a.a$"'],
    ['valibot set', v.pipe(v.set(v.bigint()), v.size(2)), 'new Set([0n, 1n])'],
    ['valibot entries', v.pipe(v.record(v.string(), v.null()), v.minEntries(1), v.maxEntries(2)), '{ "": null }'],
    ['valibot pipe', v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1000)), '"1000"'],
    ['valibot recursion', Linked, '{ n: 0, next: null }'],
    ['valibot in its adapter', toStandardJsonSchema(v.pipe(v.string(), v.isoDateTime())), '"0000-01-01T00:00"'],
    ['effect in its adapter', Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(Schema.Int)), '0'],
  ])('%s', async (_, schema, simplest) => {
    const { values } = await valuesOf(t.schema(schema, { io: 'input' }));
    expect(print(values[0])).toBe(simplest);
    expect(values.filter((value) => schema['~standard'].validate(value).issues)).toEqual([]);
    expect(new Set(values.map((value) => print(value))).size).toBeGreaterThan(30);
  });
});

describe('a finite schema is checked whole', () => {
  const [a, b] = [z.object({ a: z.literal(1) }), z.object({ b: z.literal([1, 2]) })];
  test.each([
    ['multiples', z.int().multipleOf(4).multipleOf(6).gt(0).lte(36), [12, 24, 36]],
    ['bigint multiples', z.bigint().gt(-10n).lt(6n).multipleOf(5n), [0n, 5n, -5n]],
    ['literals', z.literal([1n, undefined, 'a']), [1n, undefined, 'a']],
    [
      'refined',
      z
        .int()
        .min(0)
        .max(500)
        .refine((n) => n % 250 === 7),
      [7, 257],
    ],
    ['optional', z.object({ a: z.literal(1).nullish() }), [{}, { a: null }, { a: undefined }, { a: 1 }]],
    ['a key with no value', z.object({ b: z.never().exactOptional() }), [{}]],
    [
      'intersection',
      a.and(b),
      [
        { a: 1, b: 1 },
        { a: 1, b: 2 },
      ],
    ],
    [
      'intersected unions',
      z
        .enum(['a', 'b'])
        .or(z.null())
        .and(z.enum(['b', 'c'])),
      ['b'],
    ],
    ['record of an enum', z.record(z.enum(['a', 'b']), z.null()), [{ a: null, b: null }]],
    [
      'pattern',
      z
        .string()
        .regex(/^[ab]+$/)
        .max(2),
      ['a', 'b', 'aa', 'ab', 'ba', 'bb'],
    ],
    ['arktype range', type('0 < number % 3 <= 9'), [3, 6, 9]],
    ['arktype undefined', type('true | undefined'), [undefined, true]],
    ['arktype optional item', type(['1', '2?']), [[1], [1, 2]]],
    ['valibot', v.pipe(v.number(), v.integer(), v.gtValue(0), v.maxValue(3), v.notValue(2)), [1, 3]],
    [
      'valibot variant',
      v.variant('k', [v.object({ k: v.literal(1) }), v.object({ k: v.literal(2) })]),
      [{ k: 1 }, { k: 2 }],
    ],
    [
      'draft 7 tuple',
      plain({ type: 'array', items: [{ const: 1 }, { type: ['null'] }], minItems: 2, maxItems: 2 }),
      [[1, null]],
    ],
    ['reference', plain({ $ref: '#/$defs/a~1b', $defs: { 'a/b': { type: 'boolean' } } }), [false, true]],
  ])('%s', async (_, schema, values) => {
    expect(await valuesOf(t.schema(schema))).toEqual({ values, exhaustive: true });
  });

  test.each([
    ['decimal multiples', z.number().multipleOf(0.1).gt(0.1).lt(0.45), ['0.2', '0.3', '0.4']],
    ['uniqueItems', plain({ items: { enum: [1, 2] }, uniqueItems: true, minItems: 1 }), ['1', '1,2', '2', '2,1']],
  ])('or at least in all its plain forms: %s', async (_, schema, expected) => {
    expect(new Set((await valuesOf(t.schema(schema))).values.map(String))).toEqual(new Set(expected));
  });

  test.each([
    ['any character', z.string().regex(/^.$/)],
    ['a pipe whose input was guessed', z.stringbool()],
    ['any object', type('object')],
  ])('but not %s', async (_, schema) => {
    expect((await valuesOf(t.schema(schema))).exhaustive).toBe(false);
  });
});

test.each([
  ['email', z.email()],
  ['uuid', z.uuid()],
  ['uri', z.url()],
  ['date', z.iso.date()],
  ['date-time', z.iso.datetime({ offset: true })],
  ['duration', z.iso.duration()],
  ['ipv4', z.ipv4()],
  ['ipv6', z.ipv6()],
  ['hostname', z.hostname()],
])('the format %s needs no pattern beside it', async (format, judge) => {
  const { values } = await valuesOf(t.schema(plain({ type: 'string', format })));
  expect(values.filter((value) => !judge.safeParse(value).success)).toEqual([]);
});

describe('input and output', () => {
  const Query = z.strictObject({ page: z.literal('2').transform(Number), sort: z.enum(['up']).default('up') });

  test('values are the output unless the input is asked for', async () => {
    expect((await valuesOf(t.schema(Query))).values).toEqual(Array(2).fill({ page: 2, sort: 'up' }));
    expect((await valuesOf(t.schema(Query, { io: 'input' }))).values).toEqual([
      { page: '2' },
      { page: '2', sort: 'up' },
      { page: '2', sort: undefined },
    ]);
  });

  test('a counterexample shows the value that the law was given', async () => {
    const lengths = t.schema(z.object({ n: z.string().transform((text) => text.length) }));
    expect(await counterexample(lengths, ({ n }) => n < 3)).toBe('{ n: 3 }');
  });

  test('a default that lies outside its type is met', async () => {
    expect(await counterexample(t.schema(z.email().default('')), (to) => to.includes('@'))).toBe('""');
  });

  test.each([
    ['zod', z.object({ id: z.uuid().default(() => crypto.randomUUID()), at: z.int().default(Date.now) })],
    ['valibot', v.object({ id: v.optional(v.number(), Math.random), at: v.optional(v.date(), () => new Date()) })],
    ['arktype', type({ id: ['number', '=', () => Math.random()], at: ['Date', '=', () => new Date()] })],
  ])('defaults that are random or tell the time do not change a run: %s', async (_, schema) => {
    const first = await valuesOf(t.schema(schema));
    await new Promise((resolve) => setTimeout(resolve, 2));
    expect(await valuesOf(t.schema(schema))).toEqual(first);
  });
});

describe('counterexamples', () => {
  test.each([0, 1, 2])('are the smallest, from seed %i', async (seed) => {
    const Order = z.object({ id: z.uuid(), to: z.email(), lines: z.array(z.int().min(1).max(999)).min(1) });
    const holds = ({ to, lines }) => !(to.includes('+') && lines.some((count) => count > 500));
    expect(await counterexample(t.schema(Order), holds, { seed })).toBe(
      '{ id: "aaaaaaaa-aaaa-1aaa-aaaa-aaaaaaaaaaaa", to: "+@a.aa", lines: [501] }',
    );
  });

  test('shrink to a subtree', async () => {
    const isShort = ({ name, children }) => name.length < 9 && children.every(isShort);
    expect(await counterexample(t.schema(Category), isShort)).toBe('{ name: "aaaaaaaaa", children: [] }');
  });

  test('come from the edge of a refinement', async () => {
    const seconds = t.schema(
      z
        .int()
        .min(0)
        .refine((n) => n <= 86_400),
    );
    expect(await counterexample(seconds, (n) => n < 86_400)).toBe('86400');
  });

  test('include a leap day', async () => {
    expect(await counterexample(t.schema(z.iso.date()), (day) => !day.endsWith('02-29'))).toBe('"0000-02-29"');
  });

  test('say which parts do not matter', async () => {
    const found = await outcome(t.schema(z.object({ id: z.uuid(), n: z.int() })), ({ n }) => n !== 3);
    expect(JSON.stringify(found.counterexample.generalized)).toContain('{ id: _, n: 3 }');
  });
});
