import { type } from 'arktype';
import { Schema } from 'effect';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { Mistake } from '../../src/mistake.js';
import { t } from '../../src/schema/index.js';

class Money {}
const isKey = (text) => text.startsWith('sk_live');
const Endless = z.object({
  get next() {
    return Endless;
  },
});
const unfolding = () => v.object({ a: v.optional(v.lazy(unfolding)) });
const keyOrError = (text, context) => (isKey(text) ? text : context.error('a key'));

test.each([
  [
    z.object({ lines: z.array(z.object({ price: z.instanceof(Money) })) }),
    '`lines[].price`: it is an instance of Money',
  ],
  [z.object({ 'a b': z.custom(() => true).optional() }), '`["a b"]`: it is a custom type'],
  [v.tuple([v.null(), v.file()]), '`[1]`: it is a file'],
  [type({ run: 'Function' }), '`run`: it is an instance of Function'],
  [z.object({ n: z.int().gt(1).lt(2) }), '`n`: no safe integer lies within its bounds'],
  [z.object({ s: z.string().min(3).max(2) }), '`s`: its least size (3) is above its greatest (2)'],
  [z.string().min(2_000_000), 'above our limit of 1000000'],
  [z.object({ s: z.uuid().max(5) }), '`s`: found no string of an allowed length'],
  [z.set(z.boolean()).min(3), 'it needs 3 different entries, but there are only 2'],
  [z.string().and(z.int()), 'nothing is both of type string and of type number'],
  [z.never(), 'this schema: it allows no value'],
  [z.boolean().refine(() => false), 'turned down all its 2 values'],
  [Endless, 'each value must hold another'],
  [unfolding(), 'it has no end'],
  [z.object({ a: z.string().refine(async () => true) }), '`a`: it is validated asynchronously'],
  [
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
    'it is validated asynchronously',
  ],
  [z.string().transform((text) => text.nothing()), 'it threw TypeError'],
  // Leaving these out of every case would let a law pass without having met them.
  [
    z.object({ key: z.string().refine(isKey, 'no key').optional() }),
    '`key`: its validation turned down every value tried, such as "" (no key)',
  ],
  [v.object({ keys: v.array(v.pipe(v.string(), v.check(isKey))) }), '`keys[]`: its validation turned down every'],
  [type({ n: 'number', 'key?': ['string', '=>', keyOrError] }), '`key`: its validation turned down every'],
  [z.string().refine((text) => text === '' || isKey(text)), 'turned down all but 1 of the values tried'],
  [
    z
      .object({ n: z.int(), key: z.string().min(1).optional() })
      .refine(({ key }) => !key || isKey(key), { path: ['key'] }),
    '`key`: its validation turned down every',
  ],
  [z3.string(), 'needs Zod 4'],
  [Schema.String, 'Arbitrary.schema(it)'],
  [Schema.toStandardSchemaV1(Schema.Boolean), 'this effect schema has no JSON Schema form'],
  [t.int(), 'was given a shape'],
  [{ name: z.string() }, 'got an object that is neither'],
  [{ type: 'text' }, 'not a JSON Schema that can be used'],
  [{ $ref: 'other.json' }, 'other.json'],
  [undefined, 'got undefined'],
])('is refused at once, with the place and the cause: %#', (schema, message) => {
  expect(() => t.schema(schema)).toThrow(Mistake);
  expect(() => t.schema(schema)).toThrow(message);
});

test('options are checked', () => {
  expect(() => t.schema(z.int(), { io: 'in' })).toThrow('io must be "input" or "output", but is "in"');
  expect(() => t.schema(z.int(), { oi: 'input' })).toThrow('Did you mean "io"?');
});

test('a schema given as a shape is pointed to t.schema', () => {
  expect(() => t.array(z.int())).toThrow('Write t.schema(it)');
});
