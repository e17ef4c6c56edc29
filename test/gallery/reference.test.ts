import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, ROOT, startNode, verify } from '../support/cli.js';

test('the examples in the reference pages compile and hold', async () => {
  const examples = ['shapes', 'laws', 'smart-constructors'].flatMap((page) =>
    [...readFileSync(join(ROOT, `docs/${page}.md`), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => [
      `${page}-${index + 1}.laws.ts`,
      code,
    ]),
  );
  const tsconfig = readFileSync(join(ROOT, 'laws/tsconfig.json'));
  const cwd = project({ ...Object.fromEntries(examples), 'tsconfig.json': tsconfig }, ['@types/node']);

  const compiled = await startNode([join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd }).done;
  expect(compiled).toMatchObject({ code: 0, stdout: '' });

  const { code, report } = await verify(['--cases', '99', '--timeout', '120000'], { cwd });
  expect(report).toMatchObject({ errors: [], warnings: [] });
  expect(report.laws.filter((law) => law.status !== 'passed')).toEqual([]);
  expect(new Set(report.laws.map((law) => law.file))).toEqual(new Set(examples.map(([file]) => file)));
  expect(code).toBe(0);
});
