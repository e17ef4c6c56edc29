import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { lawFile } from '../run/support.js';
import { project, ROOT, startNode } from '../support/cli.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const SMALL = `law('small', { n: t.int() }, ({ n }) => n < 3)`;
const OTHER_COPY = JSON.stringify(join(ROOT, 'dist/index.cjs'));
const cwd = project({
  // Its shape comes from a package that has a copy of adtlaws to itself, and loads that first.
  'a.laws.ts': `import { n } from 'shapes';\n${lawFile(`export default law('small', { n }, ({ n }) => n < 3);`)}`,
  'node_modules/shapes/index.js': `exports.n = require(${OTHER_COPY}).t.int();`,
  'both.cjs': `const { law, t } = require('adtlaws'); const small = ${SMALL};
    const found = async ({ check }) => (await check(small)).laws[0].counterexample.inputs.n;
    import('adtlaws').then(async (esm) => console.log(require.resolve('adtlaws').slice(-3), await found(esm)));`,
  'typed.cts': lawFile(`export const small = ${SMALL};\n// @ts-expect-error\nt.int('1');`),
});
const installed = join(cwd, 'node_modules/adtlaws');

// An install without the network: the packed files, beside links to the declared dependencies and no others.
beforeAll(() => {
  // Packing runs `prepare`, which must not rebuild dist/ under the other tests, so it is done in a copy without scripts.
  const copy = project({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  const built = ['bin', 'dist', 'docs', 'src', 'test', 'LICENSE'];
  execFileSync('cp', ['-R', ...built.map((name) => join(ROOT, name)), copy]);
  execFileSync('npm', ['pack', '--offline', '--silent'], { cwd: copy });
  rmSync(installed);
  mkdirSync(installed);
  execFileSync('tar', ['-xzf', join(copy, `adtlaws-${manifest.version}.tgz`), '--strip-components=1', '-C', installed]);
  // TypeScript is left out, as verify must never load it.
  for (const name of Object.keys(manifest.dependencies).filter((name) => name !== 'typescript')) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
});

test('the package has its entry points, and neither sources nor tests', () => {
  const { default: esm, require: common } = manifest.exports['.'];
  const entries = [manifest.bin.adtlaws, esm, common, manifest.exports['./vitest'].default];
  expect(entries.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'bin', 'dist', 'docs', 'package.json']);
});

test('the packed command finds a counterexample, with a shape from another copy', async () => {
  const { code, stdout } = await startNode([join(installed, manifest.bin.adtlaws), 'verify', '--reporter', 'json'], {
    cwd,
  }).done;
  expect(code).toBe(1);
  expect(JSON.parse(stdout).laws).toMatchObject([{ line: 3, counterexample: { inputs: { n: '3' } } }]);
});

test('where `require` cannot load an ES module, as in jest, it gets a build that works with the other', async () => {
  const { stdout, stderr } = await startNode(['--no-experimental-require-module', 'both.cjs'], { cwd }).done;
  expect({ stdout, stderr }).toEqual({ stdout: 'cjs 3\n', stderr: '' });
});

test('a CommonJS law file compiles under node16', async () => {
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--lib', 'es2023'];
  const tsc = startNode([join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'typed.cts'], { cwd });
  expect(await tsc.done).toMatchObject({ code: 0, stdout: '' });
});

test('a watchdog that cannot start is an error of ours, and no counterexample', async () => {
  writeFileSync(join(installed, 'dist/watchdog.cjs'), `throw new Error('No thread.');`);
  writeFileSync(join(cwd, 'waits.laws.ts'), lawFile(`export default law('waits', {}, () => new Promise(() => {}));`));
  const args = ['verify', 'waits.laws.ts', '--timeout', '60000'];
  const { code, stdout } = await startNode([join(installed, manifest.bin.adtlaws), ...args], { cwd }).done;
  expect([code, stdout]).toEqual([2, expect.stringContaining('adtlaws could not run the thread')]);
});
