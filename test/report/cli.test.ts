// Every reporter in one run of the real CLI, on laws whose names, values and output are full of markup.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { adtlaws, project, ROOT } from '../support/cli.js';
import { HOSTILE, hazardsIn } from './support.js';

test('names, values and output stay text in every report', async () => {
  const cwd = project({
    'a.laws.js': `import { equal, law, t } from 'adtlaws';
      const text = ${JSON.stringify(HOSTILE)};
      export const differs = law(text, { s: t.literal(text).withShow(String) }, ({ s }) => equal(s, ''));
      export const throws = law('throws', { x: t.int() }, () => { console.log(text); throw new Error(text); });`,
  });
  const read = (file: string) => readFileSync(join(cwd, file), 'utf8');
  const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') };
  const { code, stdout } = await adtlaws(['verify', '--reporter', 'json=a.json', '--reporter', 'junit=a.xml'], {
    cwd,
    env,
  });
  expect(code).toBe(1);

  const commands = /^::error file=a\.laws\.js,line=[34],title=[^:,]*::.*Replay: .*\n/gm;
  expect(stdout.match(commands)).toHaveLength(2);
  expect(hazardsIn(stdout.replace(commands, ''))).toEqual([]);
  expect(read('summary.md')).toMatch(/^### ❌ adtlaws: 2 laws failed\n.*^````text\n/ms);

  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => void tags.push(name));
  parser.write(read('a.xml')).close();
  expect(tags.slice(4)).toEqual(['testcase', 'failure', 'testcase', 'failure']);

  const report = JSON.parse(read('a.json'));
  expect(report.laws[0].name).toBe(HOSTILE);
  const fields = [report, ...report.laws.flatMap((law) => [law, law.counterexample])].flatMap(Object.keys);
  const manual = readFileSync(join(ROOT, 'docs/reports.md'), 'utf8');
  expect(fields.filter((field) => !manual.includes(`\`${field}\``))).toEqual([]);
});
