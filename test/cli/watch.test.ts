import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, holds, lawFile, pidsIn } from '../run/support.js';
import { BIN, project, startNode } from '../support/cli.js';

const limit = (bound: number) => `export const limit: number = ${bound};`;

test('--watch reruns what a change reaches, failures first, and survives whatever is saved', async () => {
  const root = project({
    'shared/limit.ts': limit(1),
    'app/middle.ts': `export * from '../shared/limit';`,
    'app/a.laws.ts': lawFile(`import { appendFileSync, writeFileSync } from 'node:fs';
      import { limit } from './middle';
      export default ['first', 'second'].map((name, index) => law(name, { b: t.literal(0) }, () => {
        appendFileSync('../order', name + ' ');
        if (limit < 0) for (writeFileSync('../pids', '[1]'); ; );
        return index < limit;
      }));`),
    'app/b.laws.ts': holds('b'),
  });
  const args = ['verify', '--watch', '--jobs', '1', '--timeout', '600000', '--reporter', 'json=../report.json'];
  const { child, printed, done } = startNode([BIN, ...args], { cwd: join(root, 'app') });
  onTestFinished(() => void child.kill());
  const rounds = () => printed.stderr.split('Watching for changes').length - 1;
  const summary = () => {
    const { laws, errors } = JSON.parse(readFileSync(join(root, 'report.json'), 'utf8'));
    return [...laws.map((law) => `${law.name} ${law.status}`), ...errors.map((error) => `${error.file} error`)];
  };
  const after = async (file: string, text: string) => {
    const before = rounds();
    writeFileSync(join(root, 'order'), '');
    writeFileSync(join(root, file), text);
    await eventually(() => expect(rounds()).toBeGreaterThan(before));
    return summary();
  };

  await eventually(() => expect(rounds()).toBe(1));
  expect(summary()).toEqual(['first passed', 'second failed', 'b passed']);
  expect(await after('shared/limit.ts', limit(2))).toEqual(['first passed', 'second passed']);
  expect(readFileSync(join(root, 'order'), 'utf8')).toBe('second first ');

  expect(await after('app/middle.ts', 'export * from')).toEqual(['a.laws.ts error']);
  expect(await after('app/middle.ts', `export * from './unwritten';`)).toEqual(['a.laws.ts error']);
  expect(await after('app/unwritten.ts', limit(0))).toEqual(['first failed', 'second failed']);
  expect(await after('app/c.laws.ts', holds('c'))).toEqual(['c passed']);
  expect(printed.stderr).toContain('Still failing, and not run again: a.laws.ts.');

  writeFileSync(join(root, 'app/unwritten.ts'), limit(-1));
  await pidsIn(root, 'pids');
  expect(await after('app/unwritten.ts', limit(2))).toEqual(['first passed', 'second passed']);

  expect(await after('app/.adtlawsrc.json', '{ "exclude": ["a.laws.ts"] }')).toEqual(['b passed', 'c passed']);
  child.kill('SIGINT');
  expect((await done).code).toBe(130);
});
