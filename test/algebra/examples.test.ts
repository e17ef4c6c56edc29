import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, ROOT, startNode, verify } from '../support/cli.js';

const SLOW = 300_000;
const MANUAL = readFileSync(join(ROOT, 'docs/algebra.md'), 'utf8');

test('the gallery holds on real packages, and Fantasy Land methods are found', { timeout: SLOW }, async () => {
  const { code, report } = await verify([
    'laws/algebra',
    'laws/libraries',
    'laws/collections.laws.ts',
    '--cases',
    '90',
    '--strict',
  ]);
  const others = report.laws.filter((law) => law.status !== 'passed');
  expect(others.map(({ suite, status }) => `${suite} ${status}`)).toEqual(Array(3).fill('ResultAsync known'));
  expect(code).toBe(0);

  const found = report.laws.filter((law) => law.file.includes('sanctuary')).map((law) => law.name);
  expect(found).toEqual(
    expect.arrayContaining([
      ...['equals transitivity', 'lte totality', 'concat left identity', 'map composition', 'ap distributivity'],
      ...['flatMap associativity', 'stack safety', 'extend associativity', 'traverse composition', 'filter identity'],
    ]),
  );
  expect(found).not.toContain('extend left identity');
});

test('the classic failures have the counterexamples that the manual shows', { timeout: SLOW }, async () => {
  const { code, report } = await verify(['fixtures/algebra']);
  const failed = report.laws.filter((law) => law.status !== 'passed');
  expect(failed.map(({ suite, name }) => `${suite} › ${name}`)).toEqual([
    'sum › concat associativity',
    'header names › equal values hash alike',
    'Maybe › map composition',
    'Promise › flatMap left identity',
    'by subtraction › compare antisymmetry',
    'by subtraction › compare transitivity',
  ]);
  expect(code).toBe(1);

  const classics = MANUAL.split('## The classic failures')[1].replace(/ +/g, ' ');
  for (const { name, counterexample } of failed.slice(0, -1)) {
    const shown = classics.slice(classics.indexOf(name));
    // The manual leaves out the function that tells one promise from another.
    const inputs = Object.entries(counterexample.inputs).filter(([, text]) => !text.includes('isDeepStrictEqual'));
    for (const [variable, text] of inputs) expect(shown).toContain(`${variable} = ${text}`);
  }
});

test('the examples in the manual hold', { timeout: SLOW }, async () => {
  const pages = MANUAL + readFileSync(join(ROOT, 'docs/collections.md'), 'utf8');
  const files = [...pages.matchAll(/```ts\n(.*?)```/gs)].map(([, text], index) => [`${index}.laws.ts`, text]);
  const { code, report } = await verify(['--cases', '30'], { cwd: project(Object.fromEntries(files)) });
  expect(new Set(report.laws.map((law) => law.suite))).toEqual(
    new Set(['by length', 'text', 'Array', 'Reader', 'Map']),
  );
  expect(code).toBe(0);
});

test('law files compile under strict with no casts, and wrong ones do not', { timeout: SLOW }, async () => {
  const { code, stdout } = await startNode(['node_modules/typescript/bin/tsc', '-p', 'test/algebra']).done;
  expect(stdout).toBe('');
  expect(code).toBe(0);
});
