// Compiles only if each type is inferred as exactly what is written here.
import {
  adt,
  adts,
  type Infer,
  isomorphism,
  type Json,
  law,
  roundTrip,
  type Shape,
  smartConstructor,
  t,
} from 'adtlaws';
import fc from 'fast-check';
import { expectTypeOf as typeOf } from 'vitest';

law(
  'variables',
  {
    size: t.literal('small', 'large'),
    pair: t.tuple(t.int(), t.date()),
    user: t.object({ name: t.string(), age: t.optional(t.bigint()) }),
    index: t.map(t.string(), t.set(t.nullable(t.boolean()))),
    either: t.union(t.number(), t.dict(t.json())),
    anything: t.any(),
    f: t.fn(t.string()),
    derived: t
      .int()
      .map(String)
      .flatMap((text) => t.array(t.literal(text.length))),
    narrowed: t.nullable(t.int()).filter((n) => n !== null),
    foreign: t.array(fc.integer()),
  },
  (given) => {
    typeOf(given.size).toEqualTypeOf<'small' | 'large'>();
    typeOf(given.pair).toEqualTypeOf<[number, Date]>();
    typeOf(given.user).toEqualTypeOf<{ name: string; age?: bigint }>();
    typeOf(given.index).toEqualTypeOf<Map<string, Set<boolean | null>>>();
    typeOf(given.either).toEqualTypeOf<number | Record<string, Json>>();
    typeOf(given.anything).toBeUnknown();
    typeOf(given.f).returns.toBeString();
    typeOf(given.derived).toEqualTypeOf<number[]>();
    typeOf(given.narrowed).toBeNumber();
    typeOf(given.foreign).toEqualTypeOf<number[]>();
  },
);

const Tree = adt('Tree', { Leaf: [t.string(), t.int()], Fork: { children: t.map(t.string(), t.array(t.self)) } });
declare const opaque: unique symbol;
type Value = typeof opaque;
declare function unreachable(): never;

const tree = Tree.encoding<Value>('opaque', {
  constructors: {
    Leaf(...fields) {
      typeOf(fields).toEqualTypeOf<[string, number]>();
      return opaque;
    },
    Fork(fields) {
      typeOf(fields).toEqualTypeOf<{ children: Map<string, Value[]> }>();
      return opaque;
    },
  },
  match(value, on) {
    typeOf(on.Leaf).parameters.toEqualTypeOf<[string, number]>();
    return on.Fork({ children: new Map([['', [value]]]) });
  },
  fold: (_value, on) => on.Fork({ children: new Map([['', [on.Leaf('', 0)]]]) }),
});
typeOf<Infer<typeof tree>>().toEqualTypeOf<Value>();

type Figure = { kind: 'dot' } | { kind: 'group'; members: Figure[] };
export const figure: Shape<Figure> = adt('Figure', { dot: {}, group: { members: t.array(t.self) } }, { tag: 'kind' });

law('a plain ADT narrows by its tag', { tree: Tree }, ({ tree }) => {
  if (tree._tag === 'Leaf') typeOf(tree.args).toEqualTypeOf<[string, number]>();
  else typeOf(tree.children.get('')?.[0]._tag).toEqualTypeOf<'Leaf' | 'Fork' | undefined>();
});

isomorphism('literals and tuples need no annotation', {
  left: t.tuple(t.boolean(), t.int()),
  right: t.object({ sign: t.literal('+', '-'), size: t.int() }),
  to: ([isPlus, size]) => ({ sign: isPlus ? '+' : '-', size }),
  from: ({ sign, size }) => [sign === '+', size],
  operations: {
    scaled: {
      args: [t.bigint()],
      left: (...given) => typeOf(given).toEqualTypeOf<[[boolean, number], bigint]>(),
      right: (...given) => typeOf(given).toEqualTypeOf<[{ sign: '+' | '-'; size: number }, bigint]>(),
    },
  },
});

roundTrip('what is encoded is awaited', {
  shape: t.int(),
  encode: async (n) => n.toFixed(),
  decode: (text) => typeOf(text).toBeString(),
});

type Words = { readonly words: readonly string[] };

const words = smartConstructor('Words', {
  args: [t.array(t.string())],
  make: (words): Words | undefined => (words.length > 0 ? { words } : undefined),
  invariants: { 'is typed': (value) => typeOf(value).toEqualTypeOf<Words>() },
  unwrap: ({ words }) => [words],
  view: ({ words }) => words.length,
  operations: {
    join: {
      args: [t.self, t.boolean()],
      run(...given) {
        typeOf(given).toEqualTypeOf<[Words, Words, boolean]>();
        return unreachable();
      },
      model(...given) {
        typeOf(given).toEqualTypeOf<[number, number, boolean]>();
        return unreachable();
      },
    },
  },
  queries: {
    count: {
      args: [],
      run: (...given) => typeOf(given).toEqualTypeOf<[Words]>(),
      model: (...given) => typeOf(given).toEqualTypeOf<[number]>(),
    },
  },
});
typeOf<Infer<typeof words>>().toEqualTypeOf<Words>();

isomorphism('operations on the type itself', {
  left: t.int(),
  right: t.string(),
  to: async (n) => String(n),
  from: Number,
  operations: {
    sum: {
      args: [t.array(t.self)],
      result: t.self,
      left: (...given) => typeOf(given).toEqualTypeOf<[number, number[]]>(),
      right: async (...given) => typeOf(given).toEqualTypeOf<[string, string[]]>(),
    },
  },
});

const Program = adts((ref) => ({
  Expr: { Num: [t.int()], Block: { body: t.array(ref('Stmt')), value: t.self } },
  Stmt: { Print: [ref.Expr] },
}));

const program = Program.encoding<{ Expr: number; Stmt: string }>('numbers and text', {
  constructors: {
    Num: (n) => n,
    Block(fields) {
      typeOf(fields).toEqualTypeOf<{ body: string[]; value: number }>();
      return 0;
    },
    Print: (printed) => printed.toFixed(),
  },
  match: { Expr: (n, on) => on.Block({ body: [''], value: n }), Stmt: async (text, on) => on.Print(text.length) },
  fold: { Expr: (n, on) => on.Num(n), Stmt: (text, on) => on.Print(on.Num(text.length)) },
});
typeOf<Infer<typeof program.Stmt>>().toBeString();

law('the plain values of a family', { expr: Program.Expr }, ({ expr }) => {
  if (expr._tag === 'Block') typeOf(expr.body[0]._tag).toEqualTypeOf<'Print'>();
  else typeOf(expr.args).toEqualTypeOf<[number]>();
});
