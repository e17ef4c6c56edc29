import { Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { expect, test } from 'vitest';
import { t } from '../../src/schema/index.js';
import { print } from '../../src/value/print.js';
import { counterexample, valuesOf } from './support.js';

const Id = Type.Integer({ $id: 'Id', minimum: 1 });
const Tree = Type.Recursive((Self) => Type.Object({ n: Type.Integer(), kids: Type.Array(Self) }));
const Both = [Type.Object({ a: Type.Integer() }), Type.Object({ b: Type.Null() })];

test.each([
  ['object', Type.Object({ id: Id, owner: Id, tag: Type.Optional(Type.String()) }), '{ id: 1, owner: 1 }'],
  ['default', Type.Object({ n: Type.Optional(Type.Integer({ default: 5 })) }), '{}'],
  ['tuple', Type.Tuple([Type.String({ pattern: '^[\\w\\-]+$' }), Type.Boolean()]), '["a", false]'],
  ['record', Type.Record(Type.Number(), Type.String()), '{}'],
  ['recursion', Tree, '{ n: 0, kids: [] }'],
  ['module', Type.Module({ A: Type.Array(Type.Ref('B')), B: Type.Integer() }).Import('A'), '[]'],
  ['intersection', Type.Intersect(Both, { unevaluatedProperties: false }), '{ a: 0, b: null }'],
  ['negation', Type.Intersect([Type.Integer(), Type.Not(Type.Literal(0))]), '1'],
  ['date', Type.Union([Type.Date({ minimumTimestamp: 1 }), Type.Undefined()]), 'undefined'],
  ['bigint', Type.Object({ type: Type.BigInt({ exclusiveMinimum: 4n }) }), '{ type: 5n }'],
  ['bytes', Type.Uint8Array({ minByteLength: 1 }), 'new Uint8Array([0])'],
  ['regular expression', Type.RegExp(/^x\d+$/i), '"x0"'],
])("TypeBox's own check accepts every value of its %s", async (_, schema, simplest) => {
  const { values } = await valuesOf(t.schema(schema));
  expect(print(values[0])).toBe(simplest);
  expect(values.filter((value) => !Value.Check(schema, value))).toEqual([]);
  expect(new Set(values.map((value) => print(value))).size).toBeGreaterThan(30);
});

const small = { type: 'integer', minimum: 1, maximum: 4 };

test.each([
  ['oneOf', { oneOf: [small, { enum: [2, 3, 5] }] }, [1, 4, 5]],
  ['if and else', { ...small, if: { multipleOf: 2 }, else: { const: 3 } }, [2, 3, 4]],
  ['nullable', { type: 'boolean', nullable: true }, [false, null, true]],
  ['an anchor', { $ref: '#n', $defs: { a: { $anchor: 'n', const: 1 } } }, [1]],
  [
    'draft 7',
    { $schema: 'http://json-schema.org/draft-07/schema#', $ref: '#/definitions/a', definitions: { a: small } },
    [1, 2, 3, 4],
  ],
])('a document with %s is checked whole', async (_, schema, expected) => {
  const { values, exhaustive } = await valuesOf(t.schema(schema));
  expect([values.toSorted(), exhaustive]).toEqual([expected, true]);
});

test('a counterexample is the smallest', async () => {
  const isLow = ({ n, kids }) => n < 9 && kids.every(isLow);
  expect(await counterexample(t.schema(Tree), isLow)).toBe('{ n: 9, kids: [] }');
});
