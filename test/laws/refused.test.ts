// Suites and shapes that are ill-formed, or past a limit, are refused at their own line.
import { beforeAll, expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';

const PRELUDE = [
  "import { adt, adts, isomorphism, law, roundTrip, smartConstructor, t } from 'adtlaws'",
  'const n = t.int(), f = (x) => x',
  "const Nat = adt('Nat', { Z: [], S: [t.self] }), constructors = { Z: f, S: f }",
  'const made = { args: [n], make: f }',
].join('; ');

const REFUSED = [
  ["law('x', { n }, f, { example: [] })", 'unknown key "example". Did you mean "examples"?'],
  ["law('x', { n }, f, { examples: [{}] })", 'example 1 needs a value for "n"'],
  ["law('x', { n }, f, { knownFailures: { y: 'why' } })", 'the known failure "y" names no law'],
  ["law('x', { n }, f, { knownFailures: { x: true } })", 'needs a reason'],
  ["law('x', { n })", '"check" must be a function, but is undefined'],
  ["law('x', { n: t.int }, f)", 'Call it: t.int(), not t.int.'],
  ["law('x', { n: { kind: n.kind, withShow: n.withShow } }, f)", 'comes from another copy of adtlaws'],
  ["law('x', [n], f)", 'needs an object of shapes, but got an array'],
  ['law({ n }, f)', 'the first argument must be a name'],

  ["adt('Stream', { More: [n, t.self] })", 'Stream has no finite value'],
  ["adt('Void', {})", 'Give it at least one constructor'],
  ["adt('A', { A: n })", 'A must list its fields'],
  ["adt('A', { A: { kind: n } }, { tag: 'kind' })", 'has a field called "kind", as the tag is'],
  ["Nat.encoding('x', { constructors, mach: f })", 'unknown key "mach". Did you mean "match"?'],
  ["Nat.encoding('x', { constructors })", 'Give it match, fold or both'],
  ["Nat.encoding('x', { constructors: { Z: f }, match: f })", '"S" must be a function, but is undefined'],
  ["Nat.encoding('x', { constructors: { ...constructors, Q: f }, match: f })", 'unknown key "Q"'],
  ["adt('A', { Z: [], S: [n] }).encoding('x', { constructors, match: f, stackSafe: 9 })", 'has nothing to check'],
  ["adt('A', { Z: [], S: [t.self.map(f)] }).encoding('x', { constructors, fold: f })", 'cannot reach a t.self'],
  ["Nat.encoding('x', { constructors, match: f, allow: ['strayCall'] })", 'Did you mean "strayCalls"?'],
  [
    'adts((ref) => ({ Expr: { Do: [ref.Stmnt] }, Stmt: { Skip: [] } }))',
    'ref.Stmnt names no type. Did you mean "Stmt"?',
  ],
  ['adts(() => ({ A: { End: [] }, B: { End: [] } }))', 'two types have a constructor "End"'],
  ['adts((ref) => ({ A: { X: [ref.B] }, B: { Y: [ref.A] } }))', 'has no finite value'],
  ['adts(() => { A: [] })', 'declares no type'],
  [
    "adts(() => ({ A: { Z: [] }, B: { S: [] } })).encoding('x', { constructors, fold: { A: f } })",
    '"B" must be a function',
  ],

  ["isomorphism('x', { left: n, right: n, to: f, form: f })", 'Did you mean "from"?'],
  ["isomorphism('x', { left: n, right: n, to: f })", 'needs "from"'],
  ["isomorphism('x', { left: Nat, right: Nat, operations: { a: { left: f, rigth: f } } })", 'Did you mean "right"?'],
  ["roundTrip('x', { shape: n, encode: f, decoder: f })", 'Did you mean "decode"?'],

  ["smartConstructor('x', { ...made, invariant: {} })", 'Did you mean "invariants"?'],
  ["smartConstructor('x', { ...made, invariants: f })", 'invariants must be an object with a name for each'],
  ["smartConstructor('x', { ...made, operations: { a: { arg: [], run: f } } })", 'Did you mean "args"?'],
  ["smartConstructor('x', { ...made, model: f })", 'the model of make needs a view'],
  ["smartConstructor('x', { ...made, view: f, queries: { a: { run: f } } })", '"model" must be a function'],
  ["smartConstructor('x', { args: [t.self], make: f })", 'make cannot take t.self'],

  ['t.int({ minimum: 1 })', 'unknown key "minimum"'],
  ['t.int({ min: 2, max: 1 })', 'min (2) is above max (1)'],
  ['t.int({ max: 2 ** 53 })', 'max must be a whole number'],
  ['t.number({ min: NaN })', 'a bound must be'],
  ['t.bigint({ min: 1 })', 'a bound must be'],
  ['t.union()', 'has no value'],
  ["t.string({ alphabet: '' })", 'one or more whole characters'],
  ['t.set(t.boolean(), { minLength: 3 })', 'there are only 2 different keys'],

  ['t.array(n, { minLength: 1_000_001 })', 'from 0 to 1000000, but is 1000001'],
  ["Nat.encoding('x', { constructors, match: f, stackSafe: 1_000_001 })", 'from 1 to 1000000, but is 1000001'],
  ["law('x', { n }, f, { cases: 1_000_000_001 })", 'from 1 to 1000000000, but is 1000000001'],
  ["law('x', { n }, f, { cases: 0 })", 'from 1 to 1000000000, but is 0'],
  ["law('x', { n }, f, { timeout: 86_400_001 })", 'from 1 to 86400000, but is 86400001'],
];

let run: Awaited<ReturnType<typeof verify>>;
beforeAll(async () => {
  const files = REFUSED.map(([code], index) => [`${index}.laws.js`, `${PRELUDE};\nexport default ${code};\n`]);
  run = await verify([], { cwd: project(Object.fromEntries(files)) });
});

test('the run exits with 2', () => {
  expect(run).toMatchObject({ code: 2, report: { ok: false, laws: [] } });
});

test.for(REFUSED.map((row, index) => [...row, `${index}.laws.js`]))('%s', ([, message, file]) => {
  expect(run.report.errors.filter((error) => error.file === file)).toEqual([
    { file, line: 2, message: expect.stringContaining(message) },
  ]);
});
