import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { lawFile } from '../run/support.js';
import { project, ROOT, startNode } from '../support/cli.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const cwd = project({ 'a.laws.ts': lawFile(`export default law('small', { n: t.int() }, ({ n }) => n < 3);`) });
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
  const entries = [manifest.bin.adtlaws, manifest.exports['.'].default, manifest.exports['./vitest'].default];
  expect(entries.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'bin', 'dist', 'docs', 'package.json']);
});

test('the packed command finds a counterexample', async () => {
  const { code, stdout } = await startNode([join(installed, manifest.bin.adtlaws), 'verify', '--reporter', 'json'], {
    cwd,
  }).done;
  expect(code).toBe(1);
  expect(JSON.parse(stdout).laws).toMatchObject([{ line: 2, counterexample: { inputs: { n: '3' } } }]);
});
