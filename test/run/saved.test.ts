import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, ROOT, verify } from '../support/cli.js';
import { errorsByFile, lawFile } from './support.js';

const SAVED = 'a.laws.saved.json';
const below = (name: string, bound: number, shape = 't.int()') =>
  `export const ${name} = law('${name}', { n: ${shape} }, ({ n }) => n < ${bound});\n`;

test('--save keeps each counterexample once, and it is tried first from then on', async () => {
  const cwd = project({ 'a.laws.ts': lawFile(below('zeta', 700) + below('alpha', 900)) });
  const read = () => readFileSync(join(cwd, SAVED), 'utf8');
  await verify([], { cwd });
  expect(readdirSync(cwd)).not.toContain(SAVED);

  expect(await verify(['--save'], { cwd })).toMatchObject({ code: 1, stderr: `Saved 2 counterexamples in ${SAVED}\n` });
  const text = read();
  expect(text).toBe(`{
  "version": 1,
  "cases": [
    {"law":"alpha","inputs":{"n":"900"},"recipe":[900]},
    {"law":"zeta","inputs":{"n":"700"},"recipe":[700]}
  ]
}
`);
  const { report } = await verify(['--save', '--seed', '9'], { cwd });
  expect(report.laws.map((law) => [law.status, law.cases])).toEqual([
    ['failed', 1],
    ['failed', 1],
  ]);
  expect(read()).toBe(text);

  // One law loses its case to a narrower shape, the other is renamed.
  writeFileSync(join(cwd, 'a.laws.ts'), lawFile(below('zeta', 700, 't.int({ max: 9 })') + below('beta', 3)));
  const { report: changed } = await verify(['--save'], { cwd });
  expect(changed.laws[0].status).toBe('passed');
  expect(changed.warnings).toMatchObject([
    { file: SAVED, message: expect.stringMatching(/saved cases for "alpha".*no such law/) },
    { file: SAVED, message: expect.stringMatching(/"zeta" no longer fits its shape \(n = 700\)/) },
  ]);
  expect(JSON.parse(read()).cases.map(({ law }) => law)).toEqual(['alpha', 'beta', 'zeta']);
  expect(readdirSync(cwd).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a damaged or newer file is an error, and is never overwritten', async () => {
  const BAD = {
    cut: ['{ "version": 1, "cases": [', /damaged/],
    empty: ['', /damaged/],
    conflict: ['<<<<<<< HEAD\n{}', /damaged/],
    shapeless: ['{ "version": 1, "cases": [{ "law": "n" }] }', /damaged: case 1/],
    newer: ['{ "version": 2, "cases": [] }', /version 2.*Upgrade/],
  } as const;
  const files = Object.entries(BAD).flatMap(([name, [text]]) => [
    [`${name}.laws.ts`, lawFile(below('n', 3))],
    [`${name}.laws.saved.json`, text],
  ]);
  const cwd = project(Object.fromEntries(files));
  const { code, report } = await verify(['--save'], { cwd });
  expect([code, report.laws.length]).toEqual([2, 5]);
  for (const [name, [text, message]] of Object.entries(BAD)) {
    expect(errorsByFile(report)[`${name}.laws.saved.json`].message).toMatch(message);
    expect(readFileSync(join(cwd, `${name}.laws.saved.json`), 'utf8')).toBe(text);
  }
});

test('a file of format 1 still gives the values that it was saved for, with a byte-order mark and CRLF too', async () => {
  const read = (name: string) => readFileSync(join(ROOT, 'test/run/saved-v1', name), 'utf8');
  const saved = read('sample.laws.saved.txt');
  const cwd = project({
    'sample.laws.js': read('sample.laws.js'),
    'sample.laws.saved.json': `\ufeff${saved.replaceAll('\n', '\r\n')}`,
  });
  const { report } = await verify(['--cases', '1'], { cwd });
  expect([report.errors, report.warnings]).toEqual([[], []]);
  for (const { law, inputs } of JSON.parse(saved).cases) {
    const outcome = report.laws.find(({ id }) => id === `sample.laws.js › ${law}`);
    expect(outcome, law).toMatchObject({ status: 'failed', cases: 1, counterexample: { inputs } });
  }
});
