// One run of the real vitest, in a project of its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { adtlaws, project, startNode } from '../support/cli.js';

const testFile = (body: string) => `import { testLaws } from 'adtlaws/vitest';\n${body}\n`;
const rare = (check: string) =>
  `import { law, t } from 'adtlaws';\nexport const rare = law('rare', { x: t.int() }, ({ x }) => ${check});`;

const cwd = project(
  {
    'a.laws.ts': `import { assume, equal, isomorphism, law, t } from 'adtlaws';
      interface Unused { lines: 'that a compiler drops' }

      export const twice = isomorphism('twice', { left: t.int(), right: t.int(), to: (x: number) => x, from: (y) => Math.min(y, 9) });
      export const known = law('known', { x: t.int() }, ({ x }) => x < 10, { knownFailures: { known: 'by design' } });
      export const mended = law('mended', { x: t.int() }, () => true, { knownFailures: { mended: 'was broken' } });
      export const starves = law('starves', { x: t.int() }, () => assume(false), { cases: 20 });
      export const unclear = law('unclear', { x: t.int() }, () => 'yes');
      export const slow = law('slow', { b: t.boolean() }, () => new Promise((resolve) => setTimeout(resolve, 200)));`,
    'a.test.ts': testFile("import * as laws from './a.laws';\ntestLaws(laws);"),
    'saved.laws.ts': rare('x !== 123_456_789'),
    'saved.laws.saved.json': JSON.stringify({ version: 1, cases: [{ law: 'rare', recipe: [123_456_789] }] }),
    'damaged.laws.ts': rare('x === x'),
    'damaged.laws.saved.json': '{',
    'saved.test.ts': testFile(
      "import * as saved from './saved.laws';\nimport * as damaged from './damaged.laws';\ntestLaws([saved, damaged]);",
    ),
    'none.test.ts': testFile('testLaws([]);'),
  },
  ['vitest'],
);

let printed: { code: number | null; stdout: string; stderr: string };
let files: Record<string, { message: string; assertionResults }>;

beforeAll(async () => {
  const flags = [
    '--testTimeout=100',
    '--maxWorkers=1',
    '--reporter=default',
    '--reporter=json',
    '--outputFile=out.json',
  ];
  printed = await startNode(['node_modules/vitest/vitest.mjs', 'run', ...flags], { cwd, env: { NO_COLOR: '1' } }).done;
  const { testResults } = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
  files = Object.fromEntries(testResults.map((file) => [file.name.slice(cwd.length + 1), file]));
});

test("each law is a test, which vitest's time limit does not cut short", () => {
  expect(printed.code).toBe(1);
  expect(files['a.test.ts'].assertionResults.map(({ fullName, status }) => `${fullName}: ${status}`)).toEqual([
    'twice round trip from left: failed',
    'twice round trip from right: failed',
    'known: passed',
    'mended: failed',
    'starves: failed',
    'unclear: failed',
    'slow: passed',
  ]);
});

test("a failure has the command line's text, replay command and source line", async () => {
  const { stdout } = await adtlaws(['verify', 'a.laws.ts', '--grep', 'from left'], { cwd });
  const explanation = stdout.match(/^ {4}.*\n/gm).map((line) => line.slice(4));
  expect(explanation.join('')).toMatch(/x +=\s10\n.*Replay: /s);
  expect(printed.stderr).toContain(`${explanation.join('')} ❯ a.laws.ts:4:`);
});

test('a known failure is shown', () => {
  expect(printed.stdout).toMatch(/Known failure: by design\nx < 10\n {2}x {2}= 10/);
});

test('saved cases are tried, and a damaged file of them is an error', () => {
  expect(files['saved.test.ts'].assertionResults.map(({ failureMessages }) => failureMessages[0])).toEqual([
    expect.stringContaining('x  = 123456789'),
    expect.stringContaining('damaged.laws.saved.json: This file of saved cases is damaged'),
  ]);
});

test('no suites fails the file', () => {
  expect(files['none.test.ts'].message).toBe('testLaws(): there is no suite to check.');
});
