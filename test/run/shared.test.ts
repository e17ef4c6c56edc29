import { beforeAll, expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';
import { byName } from './support.js';

const cwd = project({
  'stack.js': `import { smartConstructor, t } from 'adtlaws';
    export const stack = (name, { pop, invariants, ...more }) => smartConstructor(name, {
      args: [], make: () => [], view: (xs) => xs, cases: 200, ...more,
      invariants: { 'is a list': Array.isArray, ...invariants },
      operations: {
        push: { args: [t.int()], run: (xs, x) => [...xs, x], model: (xs, x) => [...xs, x] },
        pop: { run: pop ?? ((xs) => xs.slice(0, -1)), model: (xs) => xs.slice(0, -1) },
      },
    });`,
  'wrong.laws.js': `import { stack } from './stack.js';
    export default stack('Stack', {
      pop: (xs) => xs.slice(0, xs.length > 2 ? -2 : -1),
      invariants: { 'is small': (xs) => xs.every((x) => x < 500) },
    });`,
  'fatal.laws.js': `import { stack } from './stack.js';
    export const inCall = stack('call', { timeout: 1000, pop: (xs) => { while (xs.length > 1); return xs.slice(0, -1); } });
    export const inLaw = stack('law', { invariants: { exits: (xs) => xs.length < 2 || process.exit(1) } });`,
});

const essence = ({ id, status, cases, counterexample }) => ({ id, status, cases, counterexample });

let whole: ReturnType<typeof essence>[];
beforeAll(async () => {
  whole = (await verify(['wrong.laws.js', '--jobs', '1'], { cwd })).report.laws.map(essence);
});

test('laws that share their cases each keep their own verdict and counterexample', () => {
  const failed = whole.filter(({ status }) => status !== 'passed');
  expect(failed.map(({ id, counterexample }) => [id.split(' › ').at(-1), counterexample.inputs.value])).toEqual([
    ['invariant/is small', 'push(make(), 500)'],
    ['model/pop', 'pop(push(push(push(make(), 0), 0), 0))'],
  ]);
  expect(whole.length).toBeGreaterThan(failed.length + 1);
});

test.each([[['--grep', 'model/pop']], [['--shard', '1/2', '--jobs', '2']]])(
  '%s changes none of them',
  async (flags) => {
    const some = (await verify(['wrong.laws.js', ...flags], { cwd })).report.laws.map(essence);
    expect(some.length).toBeLessThan(whole.length);
    expect(some).toEqual(whole.filter(({ id }) => some.some((law) => law.id === id)));
  },
);

test('a hang in a call fails every law of its suite, and a crash in one law only that one', async () => {
  const { laws } = (await verify(['fatal.laws.js'], { cwd })).report;
  const of = (suite) => laws.filter((law) => law.suite === suite);
  for (const { counterexample } of of('call')) {
    expect(counterexample).toMatchObject({ kind: 'timeout', inputs: { value: 'pop(push(push(make(), 0), 0))' } });
  }
  const { 'invariant/exits': exits, ...rest } = byName({ laws: of('law') });
  expect(exits.counterexample).toMatchObject({ kind: 'crash', inputs: { value: 'push(push(make(), 0), 0)' } });
  expect(new Set(Object.values(rest).map(({ status }) => status))).toEqual(new Set(['passed']));
});
