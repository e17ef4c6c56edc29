import { beforeAll, expect, test } from 'vitest';
import { check, t } from '../../src/index.js';
import { makeSuite } from '../../src/law/suite.js';
import { watchedAlone } from '../../src/law/witness.js';
import { Mistake } from '../../src/mistake.js';
import { kindOf } from '../../src/shape/shape.js';
import { Variables } from '../../src/shape/variables.js';
import { project, verify } from '../support/cli.js';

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
    export const inCall = stack('call', { timeout: 1000, pop: (xs) => { while (xs.length > 1); return xs.slice(0, -1); } });`,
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

test('--bail reports the law that fails first, and leaves the rest unchecked', async () => {
  const { report } = await verify(['wrong.laws.js', '--bail', '--grep', 'model/'], { cwd });
  expect(report.laws.map(essence)).toEqual(whole.filter(({ id }) => id.endsWith('model/pop')));
  expect(report).toMatchObject({ ok: false, stopped: { by: 'bail', unchecked: 1 } });
});

test('a hang in a call is shrunk, and fails every law of its suite', async () => {
  const { laws } = (await verify(['fatal.laws.js'], { cwd })).report;
  expect(laws.length).toBeGreaterThan(2);
  for (const { counterexample } of laws) {
    expect(counterexample).toMatchObject({ kind: 'timeout', inputs: { value: 'pop(push(push(make(), 0), 0))' } });
  }
});

test('a hang or a mistake in one law leaves the others to be checked', async () => {
  const shared = async ({ n }, _, watchers) => {
    for (const watcher of watchers.values()) watcher.checked();
    if (n === 1) watchers.get('ill-formed')?.fail(new Mistake('It is ill-formed.'));
    if (n > 5 && watchers.has('hangs')) await new Promise(() => {});
  };
  const variables = new Variables({ n: kindOf(t.int(), 'n') });
  const laws = ['holds', 'hangs', 'ill-formed'].map((name) => {
    return { name, equation: '', variables, shared, check: watchedAlone(name, shared) };
  });
  expect((await check(makeSuite({}, { name: 'it' }, { timeout: 50, cases: 100 }, laws))).laws).toMatchObject([
    { status: 'passed', cases: 100 },
    { status: 'failed', counterexample: { kind: 'timeout', inputs: { n: '6' } } },
    { status: 'error', message: 'It is ill-formed.' },
  ]);
});
