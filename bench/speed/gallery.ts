// The first release's gallery, unedited, under that release and under this checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { figure, table } from '../support/figures.js';
import { medians, type Part } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { repeated } from './whole-runs.js';

const RELEASE = 'd71f49f';

/** Makes a folder a package named adtlaws, in which the release's laws import that package. */
function checkOut(folder: string, paths: readonly string[]): void {
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', RELEASE, ...paths], { cwd: inRepository('.'), maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(inRepository('node_modules'), join(folder, 'node_modules'), 'junction');
}

export const gallery: Part = async (settings) => {
  const [now, before] = inProject({}, (root) => {
    const [current, released] = [join(root, 'current'), join(root, 'released')];
    checkOut(released, ['package.json', 'tsconfig.json', 'bin', 'src', 'laws']);
    runNode(['bin/build.js'], { cwd: released });
    checkOut(current, ['laws']);
    for (const path of ['package.json', 'bin', 'dist'])
      cpSync(inRepository(path), join(current, path), { recursive: true });
    return medians(
      repeated(settings, 1 / 3),
      [current, released].map((cwd) => () => runNode(['bin/adtlaws.js', 'verify', 'laws'], { cwd }).seconds),
    );
  });
  return table(
    [`Release ${RELEASE}, s`, 'Now, s', 'Times faster'],
    [[figure(before, 1), figure(now, 1), figure(before / now, 1)]],
  );
};
