import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, verify } from '../../support/cli.js';

const SUBJECTS = 'test/search/guided/subjects.laws.js';

function failingSuites({ laws }) {
  return [...new Set(laws.filter(({ status }) => status !== 'passed').map(({ suite }) => suite))];
}

test('bugs that need a word, a bound, a sum, an id or a deep state are found, and their twins pass', async () => {
  const { report } = await verify([SUBJECTS, '--jobs', '1']);
  const broken = [...new Set(report.laws.map(({ suite }) => suite))].filter((suite) => suite.startsWith('broken'));
  expect(broken).toHaveLength(21);
  expect(failingSuites(report)).toEqual(broken);
  expect(Math.max(...report.laws.filter(({ status }) => status === 'passed').map(({ cases }) => cases))).toBe(1000);

  const keyword = report.laws.find(({ suite, status }) => suite === 'broken: a keyword' && status === 'failed');
  const token = keyword.counterexample.replay.split(' ').at(-1);
  const replayed = await verify([SUBJECTS, '--replay', token, '--no-instrument']);
  expect(replayed.report.laws[0].counterexample.inputs).toEqual(keyword.counterexample.inputs);
});

test('--no-instrument reads nothing', async () => {
  const { report } = await verify([SUBJECTS, '--no-instrument', '--grep', 'broken: a keyword']);
  expect(report).toMatchObject({ ok: true });
  expect(report.instrumentation).toBeUndefined();
});

test('a string that is compared with nothing does not double from case to case', async () => {
  const cwd = project({
    'a.laws.js': `import { law, t } from 'adtlaws';
      const isAlias = (name, aliases) => aliases[0] === name + name + 'x';
      export default law('it', { s: t.string() }, ({ s }) => !isAlias(s, []) && s.length < 100_000, { cases: 99 });`,
  });
  expect((await verify([], { cwd })).report.laws).toMatchObject([{ status: 'passed' }]);
});

test('a law meets the same cases whether or not another has warmed caches and moved counters', async () => {
  const cwd = project({
    'rates.js': `
      const cache = new Map();
      let table;
      let calls = 0;
      const band = (n) => (n > 4321 ? 'high' : n < -4321 ? 'low' : 'middle');
      export function rate(n, name) {
        table ??= new Map([['gold', 77_001], ['silver', 88_002]].map(([key, bonus]) => [key, bonus > 80_000 ? bonus : 0]));
        if (++calls === 1e9 || cache.size > 1e6) cache.clear();
        if (!cache.has(n)) cache.set(n, n === 55_555 ? 'odd one' : band(n));
        return [cache.get(n), table.get(name), name.startsWith('vip') && band(n * 3)];
      }`,
    'rates.laws.js': `
      import { appendFileSync } from 'node:fs';
      import { law, t } from 'adtlaws';
      import { rate } from './rates.js';
      export const suites = ['first', 'second'].map((title) => law(title, { n: t.int(), name: t.string({ maxLength: 20 }) }, ({ n, name }) => {
        appendFileSync(title + process.env.RUN, JSON.stringify([n, name]) + '\\n');
        return rate(n, name).length === 3;
      }));`,
  });
  await verify(['--jobs', '1'], { cwd, env: { RUN: '.both' } });
  await verify(['--grep', 'second'], { cwd, env: { RUN: '.alone' } });
  const [both, alone] = ['both', 'alone'].map((run) => [
    ...new Set(readFileSync(join(cwd, `second.${run}`), 'utf8').split('\n')),
  ]);
  expect(both.some((line) => line.includes('"silver"'))).toBe(true);
  expect(both).toEqual(alone);
});
