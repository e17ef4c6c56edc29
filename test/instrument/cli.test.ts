import { expect, test } from 'vitest';
import { adtlaws, project, verify } from '../support/cli.js';

const FILES = {
  'fee.ts': `export function fee(cents: number): number {
  if (!Number.isInteger(cents)) {
    return cents > 0 ? 1 : 2;
  }
  if (cents === 250_017) {
    return -1;
  }
  return 30;
}`,
  'old.cjs': 'exports.peek = function (o) { with (o) return a; };',
  'fee.laws.ts': `import { law, t } from 'adtlaws';
import { fee } from './fee.js';
import { peek } from './old.cjs';
export const positive = law('positive', { cents: t.int() }, ({ cents }) => fee(cents) > 0 && peek({ a: 1 }) === 1);`,
};

test('the report has the line that only failing cases ran, the branches not reached, and files that ran plain', async () => {
  const cwd = project(FILES);
  const { report } = await verify([], { cwd });
  expect(report.laws[0].counterexample).toMatchObject({
    inputs: { cents: '250017' },
    onlyFailingAt: { file: 'fee.ts', line: 6, column: 5 },
  });
  expect(report.instrumentation).toEqual({
    plain: [{ file: 'old.cjs', message: expect.stringContaining('`with` statement') }],
    unreached: [{ file: 'fee.ts', line: 3, column: 5, branch: 'then' }],
  });
  const { stdout } = await adtlaws(['verify', '--verbose'], { cwd });
  for (const text of ['fee.ts:6', '3:5', 'old.cjs']) expect(stdout).toContain(text);
});

/** The outcomes of the laws, without what depends on how they were searched. */
async function outcomes(args, cwd) {
  const { report } = await verify(['--jobs', '1', ...args], { cwd });
  expect(report.errors).toEqual([]);
  return report.laws.map(({ id, status, equation, counterexample }) => {
    const { inputs, message, thrownAt } = counterexample ?? {};
    return { id, status, equation, inputs, message, thrownAt };
  });
}

test('reports quote the same text and places with instrumentation as without', async () => {
  const cwd = project({
    'a.ts': `import { early } from './b.js';
export function hoisted(n: number) { return n < 1 ? 'small' : 'large'; }
export const first = early;`,
    'b.ts': `import { hoisted } from './a.js';
export const early = hoisted(0);`,
    'text.laws.ts': `import { law, t } from 'adtlaws';
import { first, hoisted } from './a.js';
const flag = { on: t.boolean() };
export const suites = [
  law('quoted', { n: t.literal(1, 2).map((n) => (n > 1 ? [n] : [])) }, ({ n }) => n.length === 0 || n[0] < 0),
  law('thrown', flag, ({ on }) => { for (const n of [1]) if (n < 2 && on === false && (on as any).a.b) return; }),
  law('own text', flag, () => { throw new Error([first, hoisted, hoisted.toString, Object.keys(globalThis)].join()); }),
];`,
  });
  const plain = await outcomes(['--no-instrument'], cwd);
  expect(plain.map(({ status }) => status)).toEqual(Array(3).fill('failed'));
  expect(await outcomes([], cwd)).toEqual(plain);
});

test('libraries give the same results instrumented as not', async () => {
  const packages = ['immutable', 'neverthrow', 'acorn', 'sanctuary-maybe'];
  const cwd = project(
    {
      'digest.laws.js': `import { law, t } from 'adtlaws';
import { parse } from 'acorn';
import { List, OrderedMap } from 'immutable';
import { err, ok, Result } from 'neverthrow';
import Maybe from 'sanctuary-maybe';
const numbers = Array.from({ length: 200 }, (_, n) => (n * 37) % 101);
const WORK = {
  parse: () => parse(String(parse) + String(List), { ecmaVersion: 2022 }),
  refuse: () => parse('let a; let a', { ecmaVersion: 2022 }),
  map: () => numbers.reduce((map, n) => map.set(n, n).delete(n % 7), OrderedMap()).sort().toList().splice(3, 9),
  results: () => Result.combineWithAllErrors(numbers.map((n) => (n > 97 ? err(n) : ok(n)))),
  maybe: () => Maybe.Just(numbers)['fantasy-land/equals'](Maybe.Just([...numbers])),
};
export const suites = Object.entries(WORK).map(([name, work]) =>
  law(name, { n: t.literal(0) }, () => { throw new Error(JSON.stringify(work())); }));`,
    },
    packages,
  );
  const plain = await outcomes(['--no-instrument'], cwd);
  expect(plain[0].message).toContain('"Program"');
  expect(
    await outcomes(
      packages.flatMap((name) => ['--instrument', name]),
      cwd,
    ),
  ).toEqual(plain);
});
