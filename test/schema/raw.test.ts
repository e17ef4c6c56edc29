import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { t } from '../../src/schema/index.js';
import { counterexample, outcome, valuesOf } from './support.js';

const input = (schema) => t.schema(schema, { io: 'input' });
const onComma = (text) => text.split(',');

describe('input that is valid without being of the type is met', () => {
  const hasNoGap = (options) => !Object.values(options).includes(undefined);
  const isBare = (text) => text === text.trim();
  test.each([
    ['zod optional', z.object({ a: z.boolean().optional() }), hasNoGap, '{ a: undefined }'],
    [
      'zod refined optional',
      z.object({
        a: z
          .int()
          .optional()
          .refine(() => true),
      }),
      hasNoGap,
      '{ a: undefined }',
    ],
    ['zod default', z.object({ a: z.int().default(1) }), hasNoGap, '{ a: undefined }'],
    ['valibot optional', v.object({ a: v.optional(v.boolean()) }), hasNoGap, '{ a: undefined }'],
    ['arktype optional', type({ 'a?': 'boolean | undefined' }), hasNoGap, '{ a: undefined }'],
    ['coerced boolean', z.coerce.boolean(), (x) => x !== 'false', '"false"'],
    ['coerced number', z.object({ n: z.coerce.number().min(7) }), ({ n }) => n !== '8', '{ n: "8" }'],
    ['coerced date', z.coerce.date(), (x) => !/^1970-/.test(x), '"1970-01-01T00:00:00.000Z"'],
    [
      'zod trim',
      z
        .string()
        .trim()
        .regex(/^\d\d$/),
      isBare,
      '" 00"',
    ],
    ['zod trim before a pipe', z.string().trim().pipe(z.email()), isBare, '" a@a.aa"'],
    [
      'zod case',
      z
        .string()
        .toLowerCase()
        .regex(/^[xy]$/),
      (text) => text > 'a',
      '"X"',
    ],
    ['valibot trim', v.pipe(v.string(), v.trim(), v.regex(/^\d$/)), isBare, '" 0"'],
    ['arktype trim', type('string.trim').to(/^\d$/), isBare, '" 0"'],
    ['zod catch', z.enum(['up', 'down']).catch('up'), (x) => x === 'up' || x === 'down', '""'],
    ['valibot fallback', v.fallback(v.boolean(), true), (x) => typeof x === 'boolean', '""'],
    ['preprocess', z.preprocess((x) => x === 'true', z.boolean()), (x) => x !== 'true', '"true"'],
  ])('%s', async (_, schema, holds, smallest) => {
    expect(await counterexample(input(schema), holds)).toBe(smallest);
    const { values } = await valuesOf(input(schema));
    expect(values.filter((value) => schema['~standard'].validate(value).issues)).toEqual([]);
  });

  test.each([
    ['zod', z.strictObject({ a: z.null().exactOptional() })],
    ['valibot', v.strictObject({ a: v.exactOptional(v.null()) })],
    ['arktype', type({ '+': 'reject', 'a?': 'null' })],
  ])('but not undefined where the key is exact: %s', async (_, schema) => {
    const { values, exhaustive } = await valuesOf(input(schema));
    expect([values, exhaustive]).toStrictEqual([[{}, { a: null }], true]);
  });
});

test.each([
  ['coercion', input(z.coerce.boolean())],
  ['trimming', input(z.string().trim().regex(/^a$/))],
  ['a fallback', input(z.literal(1).catch(1))],
  ['clamping', input(v.pipe(v.number(), v.toMaxValue(1), v.value(1)))],
  ['an overwrite', t.schema(z.int().overwrite(Math.abs).min(0).max(1))],
  ['keys that are dropped', input(z.object({ a: z.boolean() }))],
  ['items that are dropped', input(v.tuple([v.boolean()]))],
  ['keys that are kept', t.schema(type({ a: 'boolean' }))],
  ['the order of unique items', t.schema({ items: { enum: [1, 2] }, uniqueItems: true, type: 'array' })],
  ['multiples of a fraction', t.schema(z.number().multipleOf(0.1).min(0).max(1))],
])('a law is not exhaustive over %s', async (_, shape) => {
  expect(await outcome(shape, () => true)).toMatchObject({ status: 'passed', exhaustive: false });
});

test('raw input adds nothing to the outputs, but a fallback does', async () => {
  expect(await valuesOf(t.schema(z.coerce.boolean()))).toEqual({ values: [false, true], exhaustive: true });
  expect(await counterexample(t.schema(z.int().min(1).catch(0)), (n) => n > 0)).toBe('0');
});

test.each([
  ['zod', z.string().transform(onComma).pipe(z.array(z.uuid()))],
  [
    'zod, on a semicolon',
    z
      .string()
      .transform((text) => text.split(';'))
      .pipe(z.array(z.email()).min(2)),
  ],
  ['valibot', v.pipe(v.string(), v.transform(onComma), v.array(v.pipe(v.string(), v.ipv4())))],
  ['zod preprocess', z.preprocess(onComma, z.array(z.uuid()))],
  ['arktype', type('string').pipe(onComma, type('string.uuid[]'))],
])('a split string has several items: %s', async (_, schema) => {
  const { values } = await valuesOf(t.schema(schema), { cases: 60 });
  expect(values.filter((items) => items.length > 2).length).toBeGreaterThan(0);
});

test.each([
  ['text', z.string().max(2000), 2000],
  [
    'text with a pattern',
    z
      .string()
      .regex(/^[a-z]+$/)
      .max(5000),
    5000,
  ],
  ['a list', z.array(z.boolean()).max(1500), 1500],
  ['entries', v.pipe(v.record(v.string(), v.null()), v.maxEntries(400), v.transform(Object.keys)), 400],
  [
    'the last of many',
    z.tuple(Array.from({ length: 12 }, (_, n) => z.string().max(6000 + n))).transform((all) => all[11]),
    6011,
  ],
])('a stated max is reached: %s', async (_, schema, max) => {
  const lengths = [];
  await outcome(t.schema(schema), ({ length }) => lengths.push(length) > 0, { cases: 1000 });
  expect(Math.max(...lengths)).toBe(max);
});

describe('a URL', () => {
  test.each([
    [z.url().startsWith('postgres://'), 'postgres:'],
    [z.url().regex(/^wss:/), 'wss:'],
    [z.url({ protocol: /^file$/ }), 'file:'],
    [v.pipe(v.string(), v.url(), v.startsWith('redis://')), 'redis:'],
    [z.url().startsWith('data:'), 'data:'],
  ])('may have to have any scheme: %#', async (schema, protocol) => {
    const { values } = await valuesOf(t.schema(schema), { cases: 50 });
    expect(new Set(values.map((url) => new URL(url).protocol))).toEqual(new Set([protocol]));
  });

  test('is mostly of the web, but not always', async () => {
    const { values } = await valuesOf(t.schema(z.url()), { cases: 200 });
    expect(values.filter((url) => url.startsWith('http')).length).toBeGreaterThan(40);
    expect(new Set(values.map((url) => new URL(url).protocol)).size).toBeGreaterThan(8);
  });
});

describe('a default that could differ from run to run goes into no output', () => {
  const rarely = () => (Math.random() < 1e-9 ? -2 : -1);
  const thisYear = () => -new Date().getFullYear();
  const [natural, vNatural] = [z.int().min(0), v.pipe(v.number(), v.minValue(0))];
  test.each([
    ['seldom different', z.object({ n: natural.default(rarely) })],
    ['of the clock', z.object({ n: natural.default(thisYear) })],
    ['within optional', z.object({ n: natural.default(rarely).optional() })],
    ['within nullable', z.object({ n: natural.default(rarely).nullable() })],
    ['before a transform', z.object({ n: natural.default(rarely).transform((n) => n) })],
    ['a fallback', z.object({ n: natural.catch(rarely) })],
    ['for null', v.object({ n: v.nullable(vNatural, rarely) })],
    ['for null or undefined', v.object({ n: v.nullish(vNatural, rarely) })],
  ])('%s', async (_, schema) => {
    expect((await valuesOf(t.schema(schema))).values.filter(({ n }) => n < 0)).toEqual([]);
  });
});

describe('a default function', () => {
  let calls = 0;
  const nextId = () => ++calls;
  test.each([
    ['Zod', z.object({ id: z.int().default(nextId), more: z.array(z.int().prefault(nextId)) })],
    ['Zod, as a fallback', z.object({ id: z.int().catch(nextId) })],
    ['Valibot', v.object({ id: v.optional(v.number(), nextId), other: v.fallback(v.number(), nextId) })],
  ])('is never called if it could change anything: %s', async (_, schema) => {
    calls = 0;
    await valuesOf(t.schema(schema));
    expect(calls).toBe(0);
  });

  test('gives its value if it calls nothing', async () => {
    const { values } = await valuesOf(
      t.schema(
        z.object({
          tags: z
            .array(z.int())
            .min(1)
            .default(() => []),
        }),
      ),
    );
    expect(values).toContainEqual({ tags: [] });
  });
});

test('a saved recipe without the labels of raw forms builds what it did', async () => {
  const Form = z.object({ page: z.coerce.number(), note: z.boolean().optional(), home: z.url() });
  const recipe = [[7, [1, 'true'], [...'http://b.cc'].map((letter) => letter.codePointAt(0))]];
  const seen = [];
  await outcome(input(Form), (form) => seen.push(form) > 0, { replay: { recipe } });
  expect(seen[0]).toEqual({ page: 7, note: true, home: 'http://b.cc' });
});
