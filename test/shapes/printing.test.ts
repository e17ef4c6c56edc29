// What a report prints can be pasted: it evaluates to the value that was printed.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adt, check, equal, law, t } from '../../src/index.js';
import { Sampler } from '../../src/search/generate/sampler.js';
import { Build } from '../../src/shape/build.js';
import { kindOf } from '../../src/shape/shape.js';
import { Writer } from '../../src/shape/writer.js';
import { Nesting } from '../../src/value/nesting.js';
import { print } from '../../src/value/print.js';

const evaluate = (text: string) => new Function('isDeepStrictEqual', `return (${text});`)(isDeepStrictEqual);

async function side(value) {
  const { laws } = await check([law('differs', {}, () => equal(value, Symbol('no value')))]);
  return laws[0].counterexample.left;
}

test.for([
  [-0, '-0'],
  [10n, '10n'],
  ['a"\\\n\u200d\u2028', '"a\\"\\\\\\n\\u200d\\u2028"'],
  ['x'.repeat(100), '"x".repeat(100)'],
  [Array(100).fill(0), 'Array(100).fill(0)'],
  [{ 'a b': undefined, ['__proto__']: 1 }, '{ "a b": undefined, ["__proto__"]: 1 }'],
  [new Map([[[1], new Set([null])]]), 'new Map([[[1], new Set([null])]])'],
  [new Date(0), 'new Date("1970-01-01T00:00:00.000Z")'],
  [Uint8Array.of(1), 'new Uint8Array([1])'],
  [new RangeError('a'), 'new RangeError("a")'],
  [Symbol.for('a'), 'Symbol.for("a")'],
])('a side prints as $1', async ([value, text]) => {
  expect(await side(value)).toBe(text);
  expect(evaluate(text)).toStrictEqual(value);
});

test('any plain data on a side evaluates to itself', async () => {
  const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
  const options = { ...kinds, withNullPrototype: true, withBoxedValues: true, stringUnit: 'binary', maxDepth: 3 };
  const values = fc.sample(fc.anything(options), { seed: 1, numRuns: 300 });
  expect(evaluate(await side(values))).toEqual(values);
});

const Json = adt('Json', { Null: [], List: [t.array(t.self)], Record: { 'its fields': t.dict(t.self) } });
const SHAPES = {
  number: t.number(),
  string: t.string(),
  json: t.json(),
  containers: t.map(t.tuple(t.date(), t.bigint()), t.set(t.nullable(t.string()))),
  object: t.object({ 'a-b': t.optional(t.number()), ['__proto__']: t.dict(t.boolean()) }),
  adt: Json,
};

// Inputs are printed from their recipes. A counterexample is always small, so the large and odd ones are drawn here.
test.for(Object.entries(SHAPES))('an input of $0 evaluates to what the law is given', ([name, shape]) => {
  const kind = kindOf(shape, name);
  const sampler = new Sampler(1);
  for (let nth = 0; nth < 300; nth++) {
    const recipe = sampler.drawCase(kind, nth % 60);
    const text = new Writer(new Build()).write(kind, recipe);
    expect(isDeepStrictEqual(evaluate(text), kind.build(recipe, new Build())), text).toBe(true);
  }
});

test('a printed function answers as the generated one did', async () => {
  const asked = [0, 'a', [1], Number.NaN];
  const answersDiffer = (f) => new Set(asked.map((x) => f(x))).size === asked.length;
  const { laws } = await check([law('two agree', { f: t.fn(t.int()) }, ({ f }) => !answersDiffer(f))]);
  const text = laws[0].counterexample.inputs.f;
  expect(answersDiffer(evaluate(text)), text).toBe(true);
});

const Nat = adt('Nat', { Zero: [], Succ: [t.self] }).encoding('number', {
  constructors: { Zero: () => 0, Succ: (n) => n + 1 },
  match: (n, on) => (n === 0 ? on.Zero() : on.Succ(n - 1)),
});

test.for([
  [8, `${'Succ('.repeat(8)}Zero${')'.repeat(8)}`],
  [9, 'Succ(Succ(… 7 more … Zero))'],
  [12, 'Succ(Succ(… 10 more … Zero))'],
])('a term $0 levels deep prints as $1', async ([depth, text]) => {
  const { laws } = await check([law('shallow', { n: Nat }, ({ n }) => n < depth || equal(n, 0, Nat))], {
    cases: 50,
    bail: true,
  });
  expect(laws[0].counterexample).toMatchObject({ inputs: { n: text }, left: text });
});

test('only levels that are alike are counted', () => {
  const nesting = new Nesting();
  const snoc = (inner, item) => nesting.level('Snoc', `Snoc(${inner}, ${item})`);
  const text = [...'0111111111122'].reduce(snoc, 'Nil');
  expect(text).toBe('Snoc(Snoc(Snoc(Snoc(… 8 more … Snoc(Nil, 0), 1), 1), 2), 2)');
});

test('a deep value of plain objects is abridged too, as an input, as a side and as a pattern', async () => {
  const List = adt('List', { Nil: [], Cons: { head: t.boolean(), tail: t.self } });
  const length = (xs) => (xs._tag === 'Nil' ? 0 : 1 + length(xs.tail));
  const suite = law('short', { xs: List }, ({ xs }) => length(xs) < 12 || equal(xs, null));
  const { counterexample } = (await check([suite], { bail: true })).laws[0];
  const cons = '{ _tag: "Cons", head: false, tail: ';
  const text = `${cons}${cons}… 10 more … { _tag: "Nil", args: [] } } }`;
  expect(counterexample).toMatchObject({ inputs: { xs: text }, left: text });
  expect(JSON.stringify(counterexample)).toContain('Cons({ head: _, tail: Cons({ head: _, tail: … ');
});

const Linked = t.lazy(() => t.union(t.literal(null), t.object({ next: Linked })));
const Pairs = t.lazy(() => t.union(t.int(), t.tuple(t.int(), Pairs)));

test.for([
  [Linked, '{ next: { next: … 98 more … null } }'],
  [Pairs, '[0, [0, … 98 more … 0]]'],
])('a deep input of a lazy shape is abridged: $1', async ([x, text]) => {
  const depth = (value) => (Object(value) === value ? 1 + Math.max(...Object.values(value).map(depth)) : 0);
  const { laws } = await check([law('shallow', { x }, ({ x }) => depth(x) < 100)], { bail: true, cases: 200 });
  expect(laws[0].counterexample.inputs.x).toBe(text);
});

test('what is too long to count by eye says how long it is', () => {
  const numbers = (length) => Array.from({ length }, (_, at) => at);
  const values = [
    numbers(40),
    numbers(41),
    new Set(numbers(50)),
    { ...numbers(60) },
    numbers(150).join(''),
    [...Array(500).fill(7), 1],
  ];
  expect(values.map((value) => /\/\* (.*) \*\//.exec(print(value))?.[1])).toEqual([
    undefined,
    '41 items',
    '50 items',
    '60 keys',
    'length 340',
    undefined,
  ]);
});
