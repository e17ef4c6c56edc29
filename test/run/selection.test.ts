import { describe, expect, test } from 'vitest';
import { project, timeless, verify } from '../support/cli.js';
import { byName, errorsByFile, holds, ids, lawFile, paste } from './support.js';

describe('green means checked', () => {
  const cwd = project({ 'a.laws.ts': holds(), 'empty/readme.md': '' });

  test.each([
    ['a path that is not there', ['a.laws.ts', 'missing.laws.ts'], /No law files match "missing\.laws\.ts"/],
    ['a folder with no law file', ['empty'], /No law files were found in "empty"/],
    ['a negated glob', ['!a.laws.ts'], /use "exclude"/],
    ['a --grep that matches nothing', ['--grep', 'nothing('], /No law matches --grep "nothing\("/],
  ])('%s exits 2', async (_, args, message) => {
    const { code, report } = await verify(args, { cwd });
    expect([code, report.ok]).toEqual([2, false]);
    expect(report.errors[0].message).toMatch(message);
  });

  test('a project with no law file exits 2', async () => {
    const { code, report } = await verify([], { cwd: project({}) });
    expect(code).toBe(2);
    expect(report.errors[0].message).toMatch(/No law files were found/);
  });

  test('no suite, two laws with one id, and a check that gives a number exit 2', async () => {
    const dir = project({
      'none.laws.ts': lawFile(`\n\nlaw('forgotten', { b: t.boolean() }, () => true);\nexport const shape = t.int();`),
      'twice.laws.ts': lawFile(`export default [true, false].map((v) => law('same', { b: t.boolean() }, () => v));`),
      'number.laws.ts': lawFile(`export default law('number', { b: t.boolean() }, () => 1);`),
    });
    const { code, report } = await verify([], { cwd: dir });
    expect(code).toBe(2);
    expect(errorsByFile(report)).toMatchObject({
      'none.laws.ts': { line: 3, message: expect.stringMatching(/exports no suite.*"forgotten"/) },
      'twice.laws.ts': { message: expect.stringContaining('Two laws have the id "twice.laws.ts › same"') },
    });
    expect(report.laws).toMatchObject([{ name: 'number', status: 'error' }]);
    expect((await verify(['number.laws.ts'], { cwd: dir })).code).toBe(2);
  });

  test('a suite that is neither exported nor used gets a warning, and giving up exits 1', async () => {
    const dir = project({
      'a.laws.ts':
        lawFile(`const options = { args: [t.int()], make: (n) => n, invariants: { whole: Number.isInteger } };
        const used = smartConstructor('used', options);
        const idle = smartConstructor('idle', options);
        export default law('starved', { n: used }, () => assume(false), { cases: 10 });`),
    });
    const { code, report } = await verify([], { cwd: dir });
    expect([code, report.laws[0].status]).toEqual([1, 'gave-up']);
    expect(report.warnings).toEqual([{ file: 'a.laws.ts', line: 4, message: expect.stringContaining('"idle"') }]);
  });
});

describe('which laws run', () => {
  const suite = (names: string[]) =>
    lawFile(`export default ${JSON.stringify(names)}.map((name, index) =>
      law(name, { n: t.int(), s: t.string() }, ({ n }) => index === 1 || n % 97 !== 13, { cases: 600 }));`);
  const cwd = project({ 'a.laws.ts': suite(['f(x)', 'g', 'h']), 'b.laws.ts': suite(['i', 'j', 'k', 'l']) });
  const byId = (a, b) => (a.id < b.id ? -1 : 1);

  test('jobs, shards and grep change no outcome, and the shards have each law once', async () => {
    const run = (...args: string[]) => verify(['--seed', '5', ...args], { cwd }).then(timeless);
    const [whole, parallel, text, pattern, ...shards] = await Promise.all([
      run('--jobs', '1'),
      run('--jobs', '4'),
      run('--grep', 'f(x)'),
      run('--grep', '^[jk]$'),
      ...['1/3', '2/3', '3/3'].map((shard) => run('--shard', shard)),
    ]);
    expect(new Set(whole.map((law) => law.status))).toEqual(new Set(['passed', 'failed']));
    expect(parallel).toEqual(whole);
    expect([...text, ...pattern]).toEqual([whole[0], whole[4], whole[5]]);
    expect(shards.map((laws) => laws.length)).toEqual([3, 2, 2]);
    expect(shards.flat().sort(byId)).toEqual(whole);
  });

  test('a shard beyond the last law says that it is empty', async () => {
    const { code, report } = await verify(['--shard', '8/8'], { cwd });
    expect([code, report.laws]).toEqual([0, []]);
    expect(report.warnings[0].message).toMatch(/8\/8 is empty/);
  });

  test('--bail stops at the first failure', async () => {
    const { code, report } = await verify(['--bail', '--jobs', '1'], { cwd });
    expect([code, ids(report), report.stopped]).toEqual([1, ['a.laws.ts › f(x)'], { by: 'bail', unchecked: 6 }]);
  });

  test('--seed random reports a seed that repeats the run', async () => {
    const first = await verify(['b.laws.ts', '--seed', 'random'], { cwd });
    expect(first.report.seed).not.toBe(0);
    expect(timeless(await verify(['b.laws.ts', '--seed', String(first.report.seed)], { cwd }))).toEqual(
      timeless(first),
    );
  });
});

test('a change to what a process shares does not reach the laws that run next', async () => {
  const one = (head: string, check: string) =>
    lawFile(`${head}\nexport default law('it', { b: t.boolean() }, ${check});`);
  const changes = [
    'Math.random = () => 2',
    'Array.prototype.last = 1',
    'process.env.ZONE = 1',
    'globalThis.window = {}',
  ];
  const isClean = `() => Math.random() < 1 && !('last' in []) && !process.env.ZONE && !globalThis.window`;
  const files = changes.flatMap((change, index) => [
    [`${index}a.laws.js`, index % 2 ? one('', `() => void (${change})`) : one(change, '() => true')],
    [`${index}b.laws.js`, one('', isClean)],
  ]);
  const cwd = project({
    ...Object.fromEntries(files),
    'y.laws.js': one(
      '',
      `() => void process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {})`,
    ),
    'z.laws.js': one('', '() => void Promise.reject(1)'),
  });
  const { report } = await verify(['--jobs', '1'], { cwd });
  expect(report.laws.map(({ status }) => status)).toEqual([...Array(9).fill('passed'), 'failed']);
});

test('the laws of one file run side by side', async () => {
  const cwd = project({
    'a.laws.js': lawFile(`import { existsSync, writeFileSync } from 'node:fs';
      const meet = (me, other) => law(me, { b: t.boolean() }, () => { writeFileSync(me, ''); while (!existsSync(other)); });
      export default [meet('left', 'right'), meet('right', 'left')];`),
  });
  expect((await verify(['--jobs', '2', '--timeout', '60000'], { cwd })).code).toBe(0);
});

test('--time goes on past --cases, for the laws that have more values', async () => {
  const cwd = project({
    'a.laws.js': lawFile(`export const a = law('endless', { n: t.int() }, () => true);
      export const b = law('finite', { b: t.boolean() }, () => true);`),
  });
  const started = performance.now();
  const { code, report } = await verify(['--cases', '10', '--time', '3s', '--jobs', '1'], { cwd });
  expect(performance.now() - started).toBeGreaterThan(3000);
  expect([code, byName(report).finite.cases]).toEqual([0, 2]);
  expect(byName(report).endless.cases).toBeGreaterThan(10);
});

describe('replay', () => {
  const file = `it's $HOME [é]/-a.laws.js`;
  const laws = (shape: string, bound: number) =>
    lawFile(`export const a = law('small', { x: ${shape} }, ({ x }) => x < ${bound});
      export const b = law('pinned', { s: t.string() }, ({ s }) => s !== 'pin', { examples: [{ s: '' }, { s: 'pin' }] });`);

  test('the command runs that one case through a shell, until the bug is mended or the shape changes', async () => {
    const cwd = project({ [file]: laws('t.int()', 500) });
    const [small, pinned] = (await verify([], { cwd })).report.laws.map((law) => law.counterexample.replay);
    expect(paste(small, cwd)).toMatchObject({
      code: 1,
      report: { laws: [{ name: 'small', cases: 1, counterexample: { inputs: { x: '500' }, replay: small } }] },
    });
    expect(paste(pinned, cwd).report.laws).toMatchObject([{ cases: 1, counterexample: { inputs: { s: '"pin"' } } }]);
    expect(paste(small, project({ [file]: laws('t.int()', 501) }))).toMatchObject({
      code: 0,
      report: { laws: [{ cases: 1 }] },
    });
    expect(paste(small, project({ [file]: laws('t.int({ max: 9 })', 5) }))).toMatchObject({
      code: 2,
      report: { laws: [{ message: expect.stringContaining('no longer fits') }] },
    });
    expect(paste(small, project({ [file]: holds() })).report.errors[0].message).toMatch(/not in these files/);
    expect(paste(small.slice(0, -3), cwd).report.errors[0].message).toMatch(/damaged or cut short/);
  });
});
