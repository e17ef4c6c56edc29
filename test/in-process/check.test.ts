import { expect, test } from 'vitest';
import { assume, check, equal, law, t } from '../../src/index.js';
import { project, startNode } from '../support/cli.js';

const holds = law('holds', { x: t.int() }, () => true);
const breaks = law('breaks', { xs: t.array(t.int()) }, ({ xs }) => equal(xs.toReversed(), xs));
const known = law('known', { x: t.int() }, ({ x }) => x < 10, { knownFailures: { known: 'by design' } });
const starves = law('starves', { x: t.int() }, () => assume(false));

const statuses = async (...args: Parameters<typeof check>) => {
  const { ok, laws } = await check(...args);
  return [ok, ...laws.map(({ name, status }) => `${name} ${status}`)];
};

test('gives plain outcomes, and the text of the report', async () => {
  const result = await check([holds, breaks], { cases: 50, seed: 3 });
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  expect(result).toMatchObject({ ok: false, seed: 3 });
  expect(result.laws).toMatchObject([
    { id: 'test/in-process/check.test.ts › holds', line: 5, status: 'passed', cases: 50, text: '' },
    { status: 'failed', counterexample: { inputs: { xs: '[0, 1]' }, left: '[1, 0]' } },
  ]);
  expect(result.laws[1].text).toBe('xs.toReversed() = xs\n  xs               = [0, 1]\n  xs.toReversed()  = [1, 0]');
  expect(result.text).toMatch(/✓ holds.*✗ breaks.*1 law failed, 1 held/s);
});

test('takes a suite, a list or a module, and checks each suite once', async () => {
  const module = { known, all: [[holds], known], default: { starves }, helper: () => {}, data: [1] };
  expect(await statuses(known)).toEqual([true, 'known known']);
  expect(await statuses([holds, [holds]])).toEqual([true, 'holds passed']);
  expect(await statuses(module, { cases: 20 })).toEqual([false, 'holds passed', 'known known', 'starves gave-up']);
});

test('bail stops after the first law that fails', async () => {
  expect(await statuses([known, breaks, holds], { bail: true })).toEqual([false, 'known known', 'breaks failed']);
});

test('a promise that never settles fails its law', async () => {
  const { laws } = await check(
    law('hangs', { b: t.boolean() }, () => new Promise(() => {})),
    { timeout: 20 },
  );
  expect(laws[0].counterexample.kind).toBe('timeout');
});

test.each([
  [[], {}, 'there is no suite to check'],
  [{ helper: 1 }, {}, 'found an object with no suite'],
  [[holds, undefined], {}, 'found undefined'],
  [Promise.resolve({ holds }), {}, 'Await it first'],
  [[holds, law('holds', {}, () => true)], {}, 'two laws have the id'],
  [holds, { case: 1 }, 'Did you mean "cases"?'],
  [holds, { cases: 0 }, 'cases must be a whole number from 1'],
])('refuses what would pass without checking: %#', async (suites, options, cause) => {
  await expect(check(suites, options)).rejects.toThrow(cause);
});

test('importing adtlaws and checking a law loads none of the tools', async () => {
  const cwd = project({
    'hooks.js': `export function resolve(name, context, next) {
      if (/^(vitest|esbuild|commander|cosmiconfig|typescript)\\b/.test(name)) throw new Error('Loaded ' + name);
      return next(name, context);
    }`,
    'main.js': `(await import('node:module')).register('./hooks.js', import.meta.url);
      const { check, law, t } = await import('adtlaws');
      console.log((await check(law('a', { x: t.int() }, () => true))).ok);
      await import('adtlaws/vitest').catch((error) => console.log(error.message));`,
  });
  expect((await startNode(['main.js'], { cwd }).done).stdout).toBe('true\nLoaded vitest\n');
});
