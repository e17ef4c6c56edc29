// Follows a page as a reader would: writes each file whose first line is its path, and runs each command.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { adtlaws, project, ROOT, startNode } from '../support/cli.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const COMPILER_OPTIONS = { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] };

/** Without what depends on the machine, the terminal's width, or the cases that a seed happens to draw. */
const steady = (output: string) =>
  output
    .replace(/, (\d+ min )?[\d.]+ m?s\)/g, ')')
    .replace(/[\d,]+ cases?\b/g, 'cases')
    .replace(/killed \d+/g, 'killed')
    .replace(/--replay \S+/g, '--replay')
    .replace(/\s+/g, ' ')
    .trim();

/** Matches the output that a page shows, in which a line of only `…` stands for any lines. */
const patternOf = (shown: string) => {
  const parts = shown.split(/^ *…$/m).map((part) => steady(part).replace(/[^\w ]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`);
};

test.each(['README.md', 'docs/guide.md'])('%s shows what really happens, and its files compile', async (page) => {
  const cwd = project({ 'package.json': '{}' });
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(ts|console)\n(.*)\n([\s\S]*?)^```/gm);
  let commands = 0;
  for (const [, language, first, rest] of blocks) {
    if (language === 'ts') {
      const path = join(cwd, first.replace('// ', ''));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `${first}\n${rest}`);
      continue;
    }
    const { code, stdout } = await adtlaws(first.replace('$ npx adtlaws ', '').split(' '), { cwd });
    if (/^ *…$/m.test(rest)) expect(steady(stdout), first).toMatch(patternOf(rest));
    else expect(steady(stdout), first).toBe(steady(rest));
    // Survivors fail no run of grade that has no threshold.
    expect(code, first).toBe(rest.includes('✗') && !first.includes(' grade') ? 1 : 0);
    commands++;
  }
  expect(commands).toBeGreaterThan(0);

  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  expect(await startNode([TSC], { cwd }).done).toMatchObject({ code: 0, stdout: '' });
});
