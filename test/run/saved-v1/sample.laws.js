// Each law fails on its case in sample.laws.saved.txt, a sample of format 1, so named that no formatter rewrites it.
// Users have committed files like it: never regenerate it.
import { adt, law, smartConstructor, t } from 'adtlaws';

const Tree = adt('Tree', { Leaf: [], Node: [t.self, t.int(), t.self] });
const Figure = adt('Figure', { Dot: {}, Rect: { w: t.int(), h: t.int() } });

export const stack = smartConstructor('Stack', {
  args: [],
  make: () => [],
  operations: { push: { args: [t.int()], run: (xs, x) => [...xs, x] } },
  invariants: { 'is shallow': (xs) => xs.length < 2 },
});

const refuted = (name, x, isBad) => law(name, { x }, ({ x }) => !isBad(x));

export const shapes = [
  refuted('boolean', t.boolean(), (x) => x),
  refuted('literal', t.literal('a', 'b', 'c'), (x) => x === 'c'),
  refuted('int', t.int(), (x) => x < -40),
  refuted('bigint', t.bigint(), (x) => x > 2n ** 60n),
  refuted('number', t.number(), (x) => x > 0 && x < 1),
  refuted('not a number', t.number(), Number.isNaN),
  refuted('date', t.date(), (x) => x.getTime() > 1000),
  refuted('string', t.string(), (x) => x.length > 1 && x.includes('"')),
  refuted('any', t.any(), (x) => x === null),
  refuted('json', t.json(), (x) => Array.isArray(x) && x.length > 0),
  refuted('array', t.array(t.int()), (x) => x[1] > 5),
  refuted('tuple', t.tuple(t.int(), t.boolean()), ([n, b]) => n > 2 && b),
  refuted('object', t.object({ a: t.int(), b: t.optional(t.int()) }), (x) => x.b > 3),
  refuted('dict', t.dict(t.int()), (x) => Object.keys(x).length > 0),
  refuted('map', t.map(t.int(), t.nullable(t.boolean())), (x) => x.size > 1),
  refuted('set', t.set(t.int()), (x) => x.size > 1),
  refuted('union', t.union(t.int(), t.string()), (x) => x.length > 0),
  refuted('function', t.fn(t.int()), (f) => f(0) !== f(1)),
  refuted(
    'flatMap',
    t.int({ min: 0, max: 99 }).flatMap((min) => t.int({ min })),
    (x) => x > 200,
  ),
  refuted('tree', Tree, (x) => x._tag === 'Node' && x.args[1] > 1),
  refuted('record', Figure, (x) => x.h > 1),
];
