import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { adtlaws, project, verify } from '../support/cli.js';
import { typeErrors } from './scaffold.js';
import { read, STRICT, tsconfig } from './support.js';

test.each([
  ['commonjs', 'mts', tsconfig({ ...STRICT, module: 'node16' })],
  ['commonjs', 'mjs', {}],
])('in a %s project the .%s example passes', async (type, ending, files) => {
  const cwd = project({ 'package.json': JSON.stringify({ type }), ...files });
  const { code, stdout } = await adtlaws(['init'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toContain(`Wrote .adtlawsrc.json\nWrote laws/example.laws.${ending}\n`);
  expect(stdout).toContain('npx adtlaws verify');
  expect(JSON.parse(read(cwd, '.adtlawsrc.json')).strict).toBe(true);
  expect((await verify(['--cases', '40'], { cwd })).report).toMatchObject({
    ok: true,
    laws: [{ cases: 40 }, { cases: 40 }],
  });
  if (ending === 'mts') expect(typeErrors(cwd)).toBe('');
});

test('broken as its comment says it fails, and a second init keeps it', async () => {
  const cwd = project({});
  const example = join(cwd, 'laws/example.laws.mjs');
  await adtlaws(['init'], { cwd });
  const broken = read(example)
    .replace('JSON.stringify(tags)', "tags.join(',')")
    .replace('JSON.parse(text)', "text.split(',')");
  writeFileSync(example, broken);
  writeFileSync(join(cwd, '.adtlawsrc.json'), '{ "cases": 7 }');
  const { stdout } = await adtlaws(['init'], { cwd });
  expect(stdout).toContain('Kept the settings in .adtlawsrc.json\nKept laws/example.laws.mjs');
  const { report } = await verify([], { cwd });
  expect(report.laws).toMatchObject([{ counterexample: { inputs: { x: '[]' } } }, { status: 'passed', cases: 7 }]);
});

test('settings that are kept elsewhere get no rival', async () => {
  const cwd = project({ 'package.json': '{ "adtlaws": { "cases": 7 } }' });
  expect((await adtlaws(['init'], { cwd })).stdout).toContain('Kept the settings in package.json');
  expect(existsSync(join(cwd, '.adtlawsrc.json'))).toBe(false);
});
