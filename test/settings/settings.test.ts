// Through the real CLI. A run is cheap with one law that holds: its count of cases shows which settings were read.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadSettings } from '../../src/cli/settings.js';
import { adtlaws, project, verify } from '../support/cli.js';

const LAW = `import { law, t } from 'adtlaws';\nexport const holds = law('holds', { x: t.int() }, () => true);\n`;
const utf16le = (text: string) => Buffer.from(text, 'utf16le');

async function casesIn(files, { cwd = '.', args = [] } = {}) {
  const dir = project({ 'a.laws.js': LAW, ...files });
  const { report } = await verify(args, { cwd: join(dir, cwd) });
  return report.errors[0]?.message ?? report.laws.map(({ file, cases }) => `${file} ${cases}`).join(', ');
}

/** JSON and YAML need no other process, so their many forms are read in this one. */
async function read(files, { cwd = '.', configPath = undefined } = {}) {
  return loadSettings({ cwd: join(project(files), cwd), configPath }).then(
    ({ settings }) => settings,
    (error) => `${error.name}: ${error.message}`,
  );
}

describe('through the command line', () => {
  test.each([
    ['package.json', '\ufeff{ "type": "module", "adtlaws": { "cases": 21 } }'],
    ['adtlaws.config.js', 'console.log("noise");\nexport default { cases: await 21 };'],
    ['.adtlawsrc.cjs', 'module.exports = { cases: 21, jobs: undefined };'],
    [
      'adtlaws.config.ts',
      "\ufeffimport { defineConfig } from 'adtlaws';\r\nenum N { Few = 21 }\r\nexport default defineConfig({ cases: N.Few });",
    ],
  ])('reads %s', async (name, text) => {
    expect(await casesIn({ [name]: text })).toBe('a.laws.js 21');
  });

  test.each([
    ['export const cases = 21;', 'It has no default export.'],
    ['\nthrow new Error("no luck");', /line 2: .*no luck/],
    ['process.exit(0);', 'process.exit'],
    [utf16le('\ufeffexport default {};'), 'Save it as UTF-8.'],
  ])('refuses a module that gives no settings: %#', async (text, cause) => {
    const { code, stderr } = await adtlaws(['verify'], {
      cwd: project({ 'a.laws.js': LAW, 'adtlaws.config.ts': text }),
    });
    expect(code).toBe(2);
    expect(stderr).toMatch(/^adtlaws\.config\.ts: /);
    expect(stderr).toMatch(cause);
  });

  test('flags win, and --config names a file anywhere', async () => {
    const files = { '.adtlawsrc': 'cases: 21', 'ci/nightly.yml': 'cases: 22' };
    expect(await casesIn(files, { args: ['--cases', '23'] })).toBe('a.laws.js 23');
    expect(await casesIn(files, { args: ['--config', 'ci/nightly.yml'] })).toBe('a.laws.js 22');
  });

  test('paths count from the settings file, from whatever folder the run starts', async () => {
    const root = 'my [old] café (1)';
    const dir = project({
      [`${root}/.config/adtlawsrc.yml`]:
        'include: ["laws/*.laws.js"]\nexclude: [laws/b.laws.js]\nreporters: [json, junit=out/laws.xml]',
      ...Object.fromEntries(['laws/a', 'laws/b', 'src/c'].map((name) => [`${root}/${name}.laws.js`, LAW])),
    });
    const { stdout } = await adtlaws(['verify'], { cwd: join(dir, root, 'src') });
    expect(JSON.parse(stdout).laws.map(({ file }) => file)).toEqual(['../laws/a.laws.js']);
    expect(existsSync(join(dir, root, 'out/laws.xml'))).toBe(true);
  });

  test("a monorepo's package takes the nearest settings", async () => {
    const files = {
      '.adtlawsrc.json': '{ "cases": 21 }',
      'packages/p/package.json': '{}',
      'packages/p/p.laws.js': LAW,
    };
    expect(await casesIn(files, { cwd: 'packages/p' })).toBe('p.laws.js 21');
  });
});

describe('finding', () => {
  test('stops at the root of the repository', async () => {
    expect(await read({ '.adtlawsrc': 'cases: 21', 'repo/.git': '' }, { cwd: 'repo' })).toEqual({});
  });

  test('passes over a package.json without settings, even a broken one', async () => {
    const files = { '.adtlawsrc': 'cases: 21', 'p/package.json': '{ "devDependencies": { "adtlaws": "1" }, }' };
    expect(await read(files, { cwd: 'p' })).toEqual({ cases: 21 });
  });

  test('takes a name in capitals', async () => {
    expect(await read({ '.adtlawsrc.YML': 'exclude: [" a "]' })).toEqual({ exclude: ['a'] });
  });

  test('$import builds on other settings', async () => {
    const files = { 'base.yml': 'cases: 21\njobs: 3', 'p/.adtlawsrc.json': '{ "$import": "../base.yml", "jobs": 2 }' };
    expect(await read(files, { cwd: 'p' })).toEqual({ cases: 21, jobs: 2 });
  });
});

describe.each([
  ['.adtlawsrc.json', '{\r\n  "exclude": ["café"]\r\n}\r\n'],
  ['.adtlawsrc.yaml', 'exclude:\r\n  - café\r\n'],
  ['package.json', '{ "adtlaws": { "exclude": ["café"] } }'],
])('%s', (name, text) => {
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', utf16le(`\ufeff${text}`)],
    ['UTF-16 BE', utf16le(`\ufeff${text}`).swap16()],
    ['UTF-16 LE without a mark', utf16le(text)],
    ['UTF-16 BE without a mark', utf16le(text).swap16()],
  ])('is read in %s', async (_, bytes) => {
    expect(await read({ [name]: bytes })).toEqual({ exclude: ['café'] });
  });

  test('is refused where a legacy code page has garbled a path', async () => {
    expect(await read({ [name]: Buffer.from(text, 'latin1') })).toMatch(/"exclude": item 1, .* is not valid UTF-8/);
  });
});

test.each([
  ['', {}],
  ['# nothing yet\n', {}],
  [Buffer.from('# café\ncases: 21', 'latin1'), { cases: 21 }],
  [
    '{ seed: random, time: 1h30m, bail: true, memory: 256 }',
    { seed: 'random', time: '1h30m', bail: true, memory: 256 },
  ],
])('accepts %j', async (text, settings) => {
  expect(await read({ '.adtlawsrc.yml': text })).toEqual(settings);
});

test.each([
  ['casess: 1', 'unknown key "casess". Did you mean "cases"?'],
  ['reporter: [json]', 'Did you mean "reporters"?'],
  ['- cases', 'expected an object, found an array'],
  ['false', 'expected an object, found a boolean'],
  ['cases: "100"', '"cases" must be a whole number, but is the string "100".'],
  ['cases:', '"cases" must be a whole number, but is null.'],
  ['cases: 0', '"cases" must be a whole number from 1 to 1000000000, but is 0.'],
  ['cases: 1000000001', 'from 1 to 1000000000'],
  ['timeout: 5s', '"timeout" must be a whole number of milliseconds'],
  ['seed: 1.5', '"seed" must be a whole number'],
  ['seed: any', 'a whole number or "random"'],
  ['time: 600', '"time" must be a length of time with its unit'],
  ['time: soon', '"time" must be a length of time'],
  ['bail: yes', '"bail" must be true or false, but is the string "yes".'],
  ['setup: [gone.ts]', '"setup": there is no file "gone.ts".'],
  ['strict: 1', '"strict" must be true or false'],
  ['instrument: zod', '"instrument" must be a list'],
  ['include: laws', '"include" must be a list'],
  ['exclude: [a, ""]', '"exclude": item 2 must be a string'],
  ['reporters: [jnuit]', 'Did you mean "junit"?'],
  ['cases: 1\ncases: 2', 'This is not valid YAML: duplicated mapping key (2:1)'],
  [Buffer.from('fffe000061000000', 'hex'), 'It is saved as UTF-32.'],
])('refuses %j', async (text, cause) => {
  const message = await read({ '.adtlawsrc.yml': text });
  expect(message).toMatch(/^Mistake: \.adtlawsrc\.yml: /);
  expect(message).toContain(cause);
});

test.each([
  [
    { '.adtlawsrc.json': '{\n  "cases": 1,\n}' },
    undefined,
    /\.adtlawsrc\.json: This is not valid JSON: .* on line 3\./,
  ],
  [{ '.adtlawsrc.toml': 'cases = 1' }, undefined, /\.adtlawsrc\.toml: This format is not read/],
  [
    { '.adtlawsrc': '', 'package.json': '{ "adtlaws": {} }' },
    undefined,
    /settings in \.adtlawsrc and package\.json\. Keep one/,
  ],
  [{ '.adtlawsrc': '$import: gone.yml' }, undefined, /\.adtlawsrc: .*gone\.yml/],
  [{}, 'gone.json', /--config: there is no file "gone\.json"/],
  [{}, 'node_modules', /is a folder/],
  [{}, 'package.json', /package\.json: It has no "adtlaws" key/],
])('names the cause: %j, --config %s', async (files, configPath, cause) => {
  expect(await read(files, { configPath })).toMatch(cause);
});
