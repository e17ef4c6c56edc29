import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findLawFiles } from '../../src/run/find.js';
import { shown } from '../../src/run/paths.js';
import { byName, errorsByFile, holds, ids, lawFile, type Verified } from '../run/support.js';
import { project, verify } from '../support/cli.js';
import { checks, link } from './support.js';

const FORMS = {
  'TypeScript syntax': checks(
    'TypeScript syntax',
    `enum Suit { Club, Heart }
     namespace Deck { export const size = 52; export const twice = size * 2; }
     class Card { constructor(readonly suit: Suit) {} static top = new Card(Suit.Heart); }`,
    `Card.top.suit === 1 && Suit[1] === 'Heart' && Deck.twice === 104 && Card.name === 'Card'`,
  ),
  specifiers: checks(
    'specifiers',
    `import { one } from './lib/one'; import { one as js } from './lib/one.js'; import { one as ts } from './lib/one.ts';
     import { one as aliased } from '@lib/one'; import { one as indexed } from './lib'; import { one as own } from '#one';`,
    'new Set([one, js, ts, aliased, indexed, own]).size === 1',
  ),
  'own location': checks(
    'own location',
    `import { here } from './lib/here'; const __filename = 'mine'; const late = await Promise.resolve(import.meta.url);`,
    `late.endsWith('/own%20location.laws.ts') && __filename === 'mine' && here.every((path) => /lib.here.ts$/.test(path))`,
  ),
  'dynamic imports': checks(
    'dynamic imports',
    `const name = 'one'; const [a, b] = await Promise.all([import('./lib/' + name + '.ts'), import('./lib')]);
     const absent = await import('absent').catch((error) => error.code);`,
    `a.one === b.one && absent === 'ERR_MODULE_NOT_FOUND' && (await import('./lib/even')).isEven(4)`,
  ),
  'cycles and live bindings': checks(
    'cycles and live bindings',
    `import { isEven, calls } from './lib/even';`,
    'isEven(10) && !isEven(7) && calls > 0',
  ),
  'order of imports': checks(
    'order of imports',
    `import './lib/prepare'; import { prepared } from 'reads-global';`,
    'prepared',
  ),
  data: checks(
    'data',
    `import './lib/look.css'; import plain from './lib/data.json'; import typed from './lib/data.json' with { type: 'json' };`,
    'plain.answer === 42 && typed === plain',
  ),
  'assets and declarations': checks(
    'assets and declarations',
    `import { logo, View } from './lib/view.js'; import { size } from './lib/barrel';`,
    `logo.startsWith('data:image/svg') && typeof View === 'function' && size === 1`,
  ),
  'a package that exports then': checks(
    'a package that exports then',
    `import { then } from 'thenable';`,
    'then() === 1',
  ),
  packages: checks(
    'packages',
    `import whole, { computed } from 'common'; import { fromSource } from 'workspace'; import { sep } from 'node:path';`,
    `computed === 1 && whole.default === 'default' && fromSource === 2 && sep.length === 1`,
  ),
  'state one': checks('state one', `import { list } from './lib/state'; list.push(1);`, 'list.length === 1'),
  'state two': checks('state two', `import { list } from './lib/state'; list.push(2);`, 'list.length === 1'),
};

const COMMON = {
  'cjs/package.json': '{}',
  'cjs/impl.ts': 'export const double = (n: number): number => n * 2;\nexport default 7;',
  'cjs/assigned.ts': `import path = require('node:path');\nimport { double } from './impl';\nexport = { four: double(2), path };`,
  'cjs/ping.js': `exports.name = 'ping'; exports.pong = require('./pong');`,
  'cjs/pong.js': `exports.ping = require('./ping').name; try { require('optional'); } catch { exports.tried = true; }`,
  'cjs/plain.laws.js': `const { law, t } = require('adtlaws');
    const { double } = require('./impl'); const { pong } = require('./ping');
    module.exports = { a: law('require', { b: t.boolean() }, () => double(2) === 4 && pong.ping === 'ping' && pong.tried) };`,
  'cjs/registry.js': 'exports.names = [];',
  'cjs/plugin.js': `require('./registry').names.push(module.filename); exports.Class = class {};`,
  'cjs/computed.laws.js': `const { law, t } = require('adtlaws');
    const { names } = require('./registry'); const [a, b] = ['/plugin', '/plugin.js'].map((name) => require(__dirname + name));
    const again = require(__dirname + '/registry');
    exports.a = law('computed requires', { b: t.boolean() }, () => a === b && again.names === names && /plugin.js$/.test(names));`,
  'cjs/one.laws.cjs': `const { law, t } = require('adtlaws');
    module.exports = law('a lone export', { b: t.boolean() }, () => __dirname.endsWith('cjs'));`,
  'cjs/typed.laws.cts': checks(
    'imports in CommonJS',
    `import byDefault from 'common'; import assigned from './assigned'; const seven = require('./impl').default;`,
    `byDefault === 'default' && assigned.four === 4 && seven === 7 && __dirname.endsWith('cjs') && require.main !== module`,
  ),
};

const REFERRING = {
  'app/tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
  'app/tsconfig.app.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'app/src/three.ts': 'export const three = 3;',
  'app/src/a.laws.ts': checks('project references', `import { three } from '@/three';`, 'three === 3'),
  'mono/base.json': '{ "$schema": "https://x", // note\n "compilerOptions": { "customConditions": ["source",], } }',
  'mono/tsconfig.json': '{ "extends": "./base" }',
  'mono/package.json': '{ "name": "mono", "exports": { "source": "./four.ts", "default": "./unbuilt.js" } }',
  'mono/four.ts': 'export const four = 4;',
  'mono/a.laws.ts': checks('custom conditions', `import { four } from 'mono';`, 'four === 4'),
};

describe('law files as people write them', () => {
  let report: Verified['report'];
  beforeAll(async () => {
    const cwd = project({
      ...Object.fromEntries(Object.entries(FORMS).map(([name, text]) => [`${name}.laws.ts`, text])),
      ...COMMON,
      ...REFERRING,
      'package.json': '{ "type": "module", "imports": { "#one": "./lib/one.ts" } }',
      'tsconfig.json': '{ /* note */ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] }, }, }',
      'lib/one.ts': 'export const one = {};\nexport type One = {};\nexport interface Other {}',
      'lib/index.ts': `export { one, One } from './one';\nimport { Other } from './one';\nexport { Other };`,
      'lib/here.ts': `export const here = [import.meta.url, import.meta.filename, __filename, require.resolve('./here.ts')];`,
      'lib/even.ts': `import { isOdd } from './odd'; export let calls = 0;
        export function isEven(n: number): boolean { calls++; return n === 0 || isOdd(n - 1); }`,
      'lib/odd.ts': `import { isEven } from './even'; export const isOdd = (n: number) => n !== 0 && isEven(n - 1);`,
      'lib/prepare.ts': 'globalThis.prepared = true;\nexport {};',
      'lib/state.ts': 'export const list: number[] = [];',
      'lib/look.css': 'a { color: red }',
      'lib/view.js': `import './look.scss'; export { default as logo } from './logo.svg'; export const View = () => <a />;`,
      'lib/look.scss': '$gap: 1px;',
      'lib/logo.svg': '<svg/>',
      'lib/barrel.ts': `export * from './types'; export { Size } from './types.js'; export const size = 1;`,
      'lib/types.d.ts': 'export type Size = number;\nexport const declared: Size;',
      'lib/one.js': `export const one = 'from an old build';`,
      'lib/data.json': '{ "answer": 42 }',
      'lib/throws.ts':
        'type Unused = 1;\n\nconst n = 0;\nexport const boom = (n: number) => {\n  throw new Error(String(n));\n};',
      'node_modules/reads-global/index.js': 'exports.prepared = globalThis.prepared === true;',
      'node_modules/thenable/package.json': '{ "exports": "./index.mjs" }',
      'node_modules/thenable/index.mjs': 'export const then = () => 1;',
      'node_modules/common/index.js': `exports.__esModule = true; exports['com' + 'puted'] = 1; exports.default = 'default';`,
      'packages/workspace/package.json': '{ "exports": "./src/index.ts" }',
      'packages/workspace/src/index.ts': 'export const fromSource: number = 2;',
      'lines.laws.ts': lawFile(`import { boom } from './lib/throws';
interface Gap {
  a: 1;
}
const n = t.int();
export const thrown = law('thrown', { n }, ({ n }) => boom(n));
export const names = law('names', { n }, ({ n }) => {
  class thrown { n = n; }
  return equal<unknown>(new thrown(), { n });
});`),
    });
    link(cwd, 'packages/workspace', 'node_modules/workspace');
    ({ report } = await verify(['--jobs', '1'], { cwd }));
  });

  const common = ['require', 'computed requires', 'a lone export', 'imports in CommonJS'];
  test.each([...Object.keys(FORMS), ...common, 'project references', 'custom conditions'])('%s', (name) => {
    expect(report.errors).toEqual([]);
    expect(byName(report)[name]).toMatchObject({ status: 'passed', cases: 2 });
  });

  test('lines are source lines', () => {
    expect(byName(report).thrown).toMatchObject({
      line: 7,
      counterexample: { thrownAt: { file: 'lib/throws.ts', line: 5, column: 9 } },
    });
  });

  test('variables and classes keep their names where they shadow others', () => {
    expect(byName(report).names).toMatchObject({
      equation: 'new thrown() = { n }',
      counterexample: { left: 'thrown { n: 0 }' },
    });
  });
});

describe('a file that does not load', () => {
  const BROKEN = {
    syntax: ['// gap\nconst x = ;', 3, /Unexpected ";"/],
    'syntax in an import': [`import './bad';`, undefined, /bad\.ts:2/],
    'missing file': [`type A = 1;\nimport './nowhere';`, 3, /Cannot find the module "\.\/nowhere"/],
    'missing export': [`import { nope } from './good';\nnope();`, 2, /exports no value called "nope"/],
    throws: [`type A = 1;\n\nthrow new RangeError('early');`, 4, /RangeError: early/],
    'throws a string': [`throw 'text';`, undefined, /not an Error.*"text"/],
    exits: [`console.log('leaving');\nprocess.exit(0);`, 3, /process\.exit\(0\).*leaving/s],
    rejects: [`Promise.reject(new Error('stray'));`, 2, /nothing handled it.*stray/],
    'timer throws': [`setTimeout(() => { throw new Error('late'); }, 20);`, 2, /nothing caught it.*late/],
    'ill-formed suite': [`law('x', {}, () => true, { casse: 1 });`, 2, /Did you mean "cases"/],
    spins: ['for (;;);', undefined, /did not finish/],
  };
  let result: Verified;
  beforeAll(async () => {
    const files = Object.entries(BROKEN).map(([name, [text]]) => [`${name}.laws.ts`, lawFile(text)]);
    const others = { 'bad.ts': '\nlet let let', 'good.ts': 'export const yes = 1;', 'z.laws.ts': holds() };
    result = await verify(['--timeout', '2000', '--jobs', '3'], {
      cwd: project({ ...Object.fromEntries(files), ...others }),
    });
  });

  test.each(Object.entries(BROKEN))('%s', (name, [, line, message]) => {
    const error = errorsByFile(result.report)[`${name}.laws.ts`];
    expect(error.message).toMatch(message);
    expect(error.line).toBe(line);
  });

  test('exits 2, and the other files are still checked', () => {
    expect(result.code).toBe(2);
    expect(result.report.laws).toMatchObject([{ id: 'z.laws.ts › holds', status: 'passed' }]);
    expect(result.stderr).toBe('');
  });
});

describe('finding law files', () => {
  const FOUND = ['[id]/é x.laws.mts', 'i/b.laws.mjs', 'src/build/c.laws.ts', 'src/d.laws.js'];
  const SKIPPED = [
    'node_modules/p/a.laws.js',
    'dist/a.laws.js',
    'lib/a.laws.js',
    '.cache/a.laws.ts',
    'src/a.laws.d.ts',
  ];
  const files = {
    ...Object.fromEntries([...FOUND, ...SKIPPED, 'src/other.ts'].map((file) => [file, holds()])),
    'tsconfig.json': '{ "compilerOptions": { "outDir": "./lib" } }',
  };
  const cwd = project(files);
  async function filesOf(paths, dir = cwd) {
    const home = process.cwd();
    process.chdir(dir);
    onTestFinished(() => process.chdir(home));
    return (await findLawFiles({ paths, root: dir })).map(shown);
  }

  test('with no paths, all outside node_modules and build output', async () => {
    expect(await filesOf([])).toEqual(FOUND);
  });

  test('paths are paths before they are globs, and each file counts once', async () => {
    const args = ['[id]', './src/**/c.*', join(cwd, 'src/build'), 'dist/a.laws.js', 'src/other.ts'];
    expect(await filesOf(args)).toEqual([FOUND[0], 'dist/a.laws.js', FOUND[2], 'src/other.ts']);
  });

  test('from a subfolder, those below it', async () => {
    expect(await filesOf([], join(cwd, 'src'))).toEqual(['build/c.laws.ts', 'd.laws.js']);
  });

  test('include and exclude count from the settings file', async () => {
    const dir = project({ ...files, '.adtlawsrc.json': '{ "include": ["src/**", "[id]"], "exclude": ["**/build"] }' });
    const { report } = await verify([], { cwd: join(dir, 'i') });
    expect(report.laws.map((law) => law.file)).toEqual([`../${FOUND[0]}`, '../src/d.laws.js']);
  });
});

test('a suite is checked once however it is exported, but each that a helper makes is its own', async () => {
  const cwd = project({
    'a.laws.ts': `export * from './b.laws';\nexport { shared } from './helper';`,
    'b.laws.ts': lawFile(`import { shared, laws } from './helper';
      export const own = law('own', { b: t.boolean() }, () => true);
      export const again = [own, [own, shared]];
      export const made = laws(true);`),
    'c.laws.ts': `import { laws } from './helper';\nexport default laws(false);`,
    'helper.ts': lawFile(`export const shared = law('shared', { b: t.boolean() }, () => true);
      export const laws = (verdict: boolean) => law('made', { b: t.boolean() }, () => verdict);`),
  });
  const { report } = await verify([], { cwd });
  expect(ids(report)).toEqual(['a.laws.ts › shared', 'b.laws.ts › own', 'b.laws.ts › made', 'c.laws.ts › made']);
  expect(report.laws.map(({ line, status }) => `${line} ${status}`)).toEqual([
    '2 passed',
    '3 passed',
    '5 passed',
    '2 failed',
  ]);
});

test('suites in an exported object or namespace are checked', async () => {
  const cwd = project({
    'a.laws.ts': lawFile(`export * as others from './others';
      export const group = { inner: [{ one: law('in an object', { b: t.boolean() }, () => true) }], get no() { throw 1; } };
      group.self = group;`),
    'others.ts': holds('in a namespace'),
  });
  const { code, report } = await verify([], { cwd });
  expect([code, ...ids(report)]).toEqual([0, 'a.laws.ts › in a namespace', 'a.laws.ts › in an object']);
});

test('a suite that is made late is not passed over, and a package that does not load is named', async () => {
  const cwd = project({
    'a.laws.ts': lawFile(`const later = async (name) => {
        await new Promise((resolve) => setTimeout(resolve, 5));
        return law(name, {}, () => true);
      };
      export const unawaited = later('unawaited');
      export const list = [];
      later('listed').then((suite) => list.push(suite));`),
    'b.laws.ts': lawFile(`import 'broken';`),
    'node_modules/broken/index.js': `throw new Error('No window.');`,
  });
  const { report } = await verify([], { cwd });
  expect(ids(report)).toEqual(['a.laws.ts › listed']);
  expect(report.warnings).toMatchObject([{ line: 4, message: expect.stringContaining('"unawaited" is neither') }]);
  expect(report.errors).toEqual([{ file: 'b.laws.ts', line: 2, message: '"broken" did not load. Error: No window.' }]);
});
