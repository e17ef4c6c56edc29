// The first release kept the call that a law was about apart from its chain. Its cases must still open, and still fail.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';

const read = (name: string) => readFileSync(new URL(`chain-released/${name}`, import.meta.url), 'utf8');
const [laws, saved] = [read('sample.laws.js'), read('sample.laws.saved.txt')];
/** The queries that were asked on the way are now steps of the chain. */
const withoutQueries = (text: string) => text.replace(/ \/\* then .*? \*\//g, '');

test('each saved case fails its law before any other case is tried', async () => {
  const cwd = project({ 'sample.laws.js': laws, 'sample.laws.saved.json': saved });
  const { report } = await verify(['--cases', '1', '--jobs', '1', '--timeout', '120000'], { cwd });
  const failed = report.laws.filter(({ status }) => status === 'failed');
  expect(report).toMatchObject({ errors: [], warnings: [] });
  expect(
    Object.fromEntries(failed.map(({ id, counterexample }) => [id, withoutQueries(counterexample.inputs.value)])),
  ).toEqual(
    Object.fromEntries(JSON.parse(saved).cases.map(({ law, inputs }) => [`sample.laws.js › ${law}`, inputs.value])),
  );
});

test.concurrent.for([
  ['1a7dca6fei46OjtWJjlYqKC3OUNKJNoiNjdWJVkrOz0tOLFHSiUaVNYyFAB2ltMSc4lSlWAA', 'model/concat', '[1, 0]'],
  ['1f9cf07cci46OjtWJjlYqKC3OUNKJNoiNjdWJVirOrEpV0okGcZRKikpTlWIB', 'model/size', '0'],
  ['14ac8ecc8i46OjtWJjlYqKC3OUNKJNoiNjdWB8wxBPKW0xJziVKVYAA', 'persistence', '[1]'],
])('the token %s replays', async ([token, name, left]) => {
  const { code, report } = await verify(['--replay', token], { cwd: project({ 'sample.laws.js': laws }) });
  expect(report.laws).toMatchObject([{ name, status: 'failed', cases: 1, counterexample: { left } }]);
  expect(code).toBe(1);
});
