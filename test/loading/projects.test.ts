// Layouts of whole projects. In each, the law holds only if the code is the one that tsc would build.
import { beforeAll, describe, expect, test } from 'vitest';
import { byName, errorsByFile, holds, lawFile } from '../run/support.js';
import { adtlaws, project, verify } from '../support/cli.js';
import { checks, link, within } from './support.js';

const options = (compilerOptions, more = {}) => ({ compilerOptions, ...more });
const ASSIGNED = 'class Base { constructor() { this.n = 1; } } class Sub extends Base { n!: number; }';
const FRESH = 'export const age: string = "fresh";';
const STALE = 'export const age = "stale";';
const isFresh = (name, specifier) => checks(name, `import { age } from '${specifier}';`, `age === 'fresh'`);
const BUILT_CLASS = `exports.__esModule = true; exports.default = class Big { static zero = 0 }; exports.version = 2;`;

const PROJECTS = {
  ...within('nuxt', {
    'tsconfig.json': { files: [], references: [{ path: './.nuxt/server.json' }, { path: './.nuxt/app.json' }] },
    '.nuxt/server.json': options({ paths: { '~/*': ['../server/*'] } }, { include: ['../server'] }),
    '.nuxt/app.json': options(
      { useDefineForClassFields: false, paths: { '~/*': ['../app/*'], dual: ['../../node_modules/dual'] } },
      { include: ['../app/**/*'], exclude: ['../**/*.laws.ts'] },
    ),
    'server/age.ts': STALE,
    'app/age.ts': FRESH,
    'app/a.laws.ts': checks(
      'a referenced project in another folder',
      `import { age } from '~/age'; import { build } from 'dual'; ${ASSIGNED}`,
      `age === 'fresh' && build === 'import' && new Sub().n === 1`,
    ),
  }),
  ...within('namesake', {
    'node_modules/punycode/package.json': { name: 'punycode', main: 'own.js' },
    'node_modules/punycode/own.js': 'exports.age = "fresh";',
    'a.laws.ts': isFresh('a package named as a built-in module', 'punycode/own.js'),
    'b.laws.ts': isFresh('such a package as a whole', 'punycode/'),
  }),
  ...within('jsx', {
    'tsconfig.json': options({ jsx: 'preserve', jsxImportSource: 'view' }),
    'a.laws.tsx': checks('preserved JSX', '', `<b /> === 'automatic b'`),
    'b.laws.tsx': checks('a JSX pragma', `/** @jsx h */ const h = (tag) => 'own ' + tag;`, `<b /> === 'own b'`),
  }),
  ...within('extends', {
    'package.json': { name: 'shop', type: 'module', exports: { source: './age.ts', default: './dist/age.js' } },
    'tsconfig.json': { extends: ['bases/strict'] },
    'age.ts': FRESH,
    'dist/age.js': STALE,
    'a.laws.ts': isFresh('extends through exports', 'shop'),
  }),
  ...within('outDir', {
    'package.json': { name: 'own', type: 'module', imports: { '#*': './lib/*.js' }, exports: './lib/age.js' },
    'tsconfig.json': options({ module: 'nodenext', outDir: 'lib' }, { include: ['src'] }),
    'src/age.ts': FRESH,
    'src/unbuilt.ts': FRESH,
    'lib/age.js': STALE,
    'src/a.laws.ts': isFresh('imports through outDir', '#age'),
    'src/b.laws.ts': isFresh('imports that are not built', '#unbuilt'),
    'laws/c.laws.ts': isFresh("the package's own name", 'own'),
  }),
  ...within('variant', {
    'package.json': { type: 'module', imports: { '#*': './dist/*.js' } },
    'tsconfig.json': options({ noEmit: true }),
    'tsconfig.build.json': options({ outDir: 'dist' }),
    'code/main/age.ts': FRESH,
    'dist/age.js': STALE,
    'code/main/a.laws.ts': isFresh('an outDir in tsconfig.build.json', '#age'),
  }),
  ...within('mono', {
    'app/tsconfig.json': options({ outDir: 'dist' }, { references: [{ path: '../core' }] }),
    'app/a.laws.ts': isFresh('a referenced package', 'core'),
    'app/b.laws.ts': isFresh('types that lead to source', 'typed'),
    'app/d.laws.ts': checks('a path into its own build', `import { age } from './dist/d.js';`, `age === 'stale'`),
    'app/d.ts': FRESH,
    'app/dist/d.js': STALE,
    'app/c.laws.ts': checks('a package that is only built', `import { age } from 'built';`, `age === 'stale'`),
    'core/package.json': { main: 'dist/index.js', types: 'dist/index.d.ts' },
    'core/tsconfig.json': options({ composite: true, rootDir: 'src', outDir: 'dist' }),
    'core/src/index.ts': FRESH,
    'core/dist/index.js': STALE,
    'typed/package.json': { exports: { types: './index.ts', default: './dist/index.js' } },
    'typed/index.ts': FRESH,
    'typed/dist/index.js': STALE,
    'built/package.json': { main: 'dist/index.js' },
    'built/dist/index.js': STALE,
  }),
  ...within('barrels', {
    'tsconfig.json': options({ paths: { '@/*': ['./*'] } }),
    'index.ts': `export { Shape, area } from './shape'; export { Mode, mode, setMode } from './mode';
      export * from './again'; export * from './mode'; export * from './named'; export { Only } from '@/only';
      import Lone from './shape'; export { Lone }; import { Shape as Main } from './shape'; export default Main;`,
    'shape.ts': `import { mode } from '.'; export interface Shape {} export default interface Lone {}
      export const area = () => mode;`,
    'mode.ts': `export type Mode = 1 | 2; export let mode = 1; export const setMode = (m) => { mode = m; }, unit = 1;
      export type Size = 1;`,
    'again.ts': `import { Size, unit } from './mode'; export { Size, unit }; export { Types, build } from 'dual';`,
    'named.ts': 'export const Size = 3;',
    'only.d.ts': 'export type Only = 1;',
    'a.laws.ts': checks(
      'types in a barrel',
      `import * as all from '.'; all.setMode(2);`,
      `all.area() === 2 && all.mode === 2 && Object.keys(all).join() === 'Size,area,build,mode,setMode,unit'`,
    ),
  }),
  ...within('common', {
    'package.json': {},
    'tsconfig.json': options({ module: 'commonjs' }),
    'a.laws.ts': checks(
      'the require build',
      `import { build } from 'dual'; import Big from 'class'; import * as call from 'function';`,
      `build === 'require' && (await import('dual')).build === 'require' && Big.zero === 0 && call() === 1`,
    ),
    'b.laws.mts': checks('the import build in .mts', `import { build } from 'dual';`, `build === 'import'`),
  }),
  ...within('live', {
    'package.json': {},
    'tsconfig.json': options({ module: 'commonjs' }),
    'own.js': 'exports.count = 0; exports.bump = () => { exports.count++; };',
    'barrel.ts': `export { count, bump } from './own';`,
    'a.laws.ts': checks(
      'an import from CommonJS follows later assignments',
      `import { count } from './own'; import * as all from './barrel'; const before = { count }; all.bump();`,
      `[before.count, count, all.count].join() === '0,1,1'`,
    ),
    'b.laws.mjs': checks(
      'so does one from a package, in code without semicolons',
      `import { Made, made } from 'counter'
      const before = made
      Made.make()
      new Made()
      const shadowed = ((made) => made)('own')`,
      `made - before === 2 && shadowed === 'own'`,
    ),
    'first.ts': `import { early } from './second'; export const late = 1, seen = early;`,
    'second.ts': `import * as first from './first'; import { late } from './first';
      export const early = [late, first.late], now = () => late;`,
    'c.laws.ts': checks(
      'a name that is read too early in a cycle is undefined',
      `import { seen } from './first'; import { now } from './second';`,
      'seen.every((value) => value === undefined) && now() === 1',
    ),
    'typed.ts': `import { read } from './plain'; export const value = 5, back = () => read();`,
    'plain.js': `const typed = require('./typed.ts'); exports.read = () => typed.value;`,
    'd.laws.ts': checks('a cycle through require', `import { back } from './typed';`, 'back() === 5'),
  }),
  ...within('defaults', {
    'a.laws.ts': checks('a default export', `import Big from 'class';`, `Big.name === 'Big'`),
    'b.laws.ts': checks(
      'the wrapper, if it is read',
      `import big from 'class';`,
      'big.default.zero + big.version === 2',
    ),
    'd.laws.ts': checks('Big.version in a name is no read', `import Big from 'class';`, 'Big.zero === 0'),
    'c.laws.js': checks("Node's default", `import big from 'class';`, `typeof big === 'object'`),
  }),
  ...within('nest', {
    'package.json': {},
    'tsconfig.json': options({ module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true }),
    'user.ts': `import { Team, Id } from './team'; const Field = () => {};
      export class User { @Field age: number; @Field team: Team; @Field id: Id; }`,
    'team.ts': `import { User } from './user'; const Field = () => {};
      export interface Id {} export class Team { @Field owner: User; }`,
    'a.laws.ts': checks(
      'decorator metadata',
      `import { User } from './user'; const types = designTypes.get(User.prototype);`,
      `types.age === Number && types.team.name === 'Team' && types.id === Object`,
    ),
  }),
  ...within('es5', {
    'tsconfig.json': options({ target: 'ES5' }),
    'box.ts': 'export class Box { constructor() { if (!(this instanceof Box)) return new Box(); } }',
    'a.laws.ts': checks('a class as ES5', `import { Box } from './box';`, `Box().constructor.name === 'Box'`),
  }),
  ...within('vite', {
    'package.json': { type: 'module' },
    '.env': 'VITE_A=file\nVITE_B=file\nSECRET=1',
    'public/logo.svg': '<svg/>',
    'c.laws.ts': checks('a public file', `import logo from '/logo.svg';`, `logo.startsWith('data:')`),
    '.env.test': 'VITE_B=test',
    'a.laws.ts': checks(
      'import.meta.env',
      `const { VITE_A, VITE_B, VITE_C, SECRET, MODE, DEV } = import.meta.env;`,
      `[VITE_A, VITE_B, VITE_C, SECRET, MODE, DEV].join() === 'file,test,setup,,test,true'`,
    ),
    'b.laws.ts': checks(
      'setup',
      `import { runs } from '../setup'; const { name } = screen;`,
      `name + runs === 'wide1'`,
    ),
  }),
  'comment.laws.ts': Buffer.from(checks('a code page in a comment', '// café', 'true'), 'latin1'),
};

const REFUSED = {
  'early.laws.mjs': [`import './early.mjs'; export const late = 1;`, /Cannot access 'late' before initialization/],
  'lost/a.laws.ts': [holds(), /lost.tsconfig\.json cannot be read.*'absent\/base' not found/],
  'malformed/a.laws.ts': [holds(), /malformed.base\.json is not valid JSON/],
  'unprepared/a.laws.ts': [holds(), /refers to unprepared.\.nuxt.app\.json, which is not there/],
  'alias.laws.ts': [`import '@/a';`, /"@\/a"\. If it is a bundler's alias, add it under "paths"/],
  'raw.laws.ts': [`import './setup.ts?raw';`, /Only a bundler knows "\?raw".*testLaws/],
  'glob.laws.ts': [`import.meta.glob('*');`, /import\.meta\.glob needs Vite/],
  'package.laws.ts': [`import 'bundled';`, /built for bundlers, name it under "instrument"/],
  'vue.laws.ts': [`import './a.vue';`, /"\.vue" file needs a bundler's plugin/],
  'global.laws.ts': ['export const { body } = document;', /document is not defined\n.*globalThis\.document.*"setup"/],
  'latin.laws.ts': [Buffer.from(lawFile(`export const word = 'café';`), 'latin1'), /not valid UTF-8/],
  'utf16.laws.ts': [Buffer.from(holds(), 'utf16le'), /saved as UTF-16/],
};

describe('a project loads as its own tools load it', () => {
  let report: Awaited<ReturnType<typeof verify>>['report'];
  beforeAll(async () => {
    const cwd = project({
      ...PROJECTS,
      ...Object.fromEntries(Object.entries(REFUSED).map(([path, [text]]) => [path, text])),
      ...within('.', {
        'lost/tsconfig.json': { extends: 'absent/base' },
        'malformed/tsconfig.json': { extends: './base.json' },
        'malformed/base.json': '{ "compilerOptions": { "a": 1 "b": 2 } }',
        'unprepared/tsconfig.json': { files: [], references: [{ path: './.nuxt/app.json' }] },
        'early.mjs': `import { late } from './early.laws.mjs'; export const copy = late;`,
        'a.vue': '<template />',
        '.adtlawsrc.json': { setup: ['setup.ts'] },
        // Its globals have names that do not count as a change, so that all the files share one process.
        'setup.ts': `export let runs = 0; runs++; import.meta.env.VITE_C = 'setup';
          Object.assign(Object.getPrototypeOf(globalThis), { screen: { name: 'wide' }, designTypes: new Map() });
          Reflect.metadata = (_, type) => (target, key) =>
            void designTypes.set(target, { ...designTypes.get(target), [key]: type });`,
      }),
      ...within('node_modules', {
        'dual/package.json': { main: 'a.cjs', exports: { import: './a.mjs', require: './a.cjs' } },
        'dual/a.mjs': `export const build = 'import';`,
        'dual/a.cjs': `exports.build = 'require';`,
        'bundled/package.json': { type: 'module' },
        'bundled/index.js': `import './part';`,
        'counter/package.json': { type: 'module' },
        'counter/index.js': `export let made = 0;
          export class Made { constructor() { made++; } static make() { return new this(); } }`,
        'class/index.js': BUILT_CLASS,
        'function/index.js': 'module.exports = () => 1;',
        'view/jsx-runtime.js': `exports.jsx = (tag) => 'automatic ' + tag;`,
        'bases/package.json': { exports: { './strict': './configs/one.json' } },
        'bases/configs/one.json': options({ module: 'nodenext', customConditions: ['source'] }),
      }),
    });
    for (const name of ['core', 'typed', 'built']) link(cwd, `mono/${name}`, `mono/node_modules/${name}`);
    ({ report } = await verify(['--jobs', '1'], { cwd }));
  });

  const laws = Object.entries(PROJECTS).filter(([path]) => path.includes('.laws.'));
  test.each(laws.map(([path, text]) => [/law\("(.*?)"/.exec(text)[1], path]))('%s', (name, path) => {
    expect(errorsByFile(report)[path]).toBeUndefined();
    expect(byName(report)[name]).toMatchObject({ status: 'passed', cases: 2 });
  });

  test.each(Object.entries(REFUSED))('or says what is in the way: %s', (path, [, message]) => {
    expect(errorsByFile(report)[path].message).toMatch(message);
  });
});

test('an instrumented package runs as in Node, and is one with the packages that use it', async () => {
  const cwd = project({
    ...within('node_modules', {
      'ids/package.json': {},
      'ids/index.js': `var __helper = 1; var Id = (function () { function Id() {} return Id; })();
        exports.Id = Id; exports.parts = [require('./part'), require('./' + 'part')];
        exports.isSloppy = (function () { return this !== undefined; })();`,
      'ids/part.js': 'module.exports = {};',
      'driver/package.json': { type: 'module', dependencies: { ids: '*' } },
      'driver/index.js': `import ids from 'ids'; export const id = new ids.Id(), scope = typeof require;`,
    }),
    'a.laws.ts': checks(
      'same',
      `import { Id, parts, isSloppy } from 'ids'; import { id, scope } from 'driver';`,
      `id instanceof Id && Id.name === 'Id' && parts[0] === parts[1] && isSloppy && scope === 'undefined'`,
    ),
  });
  const { report } = await verify(['--instrument', 'ids'], { cwd });
  expect(report).toMatchObject({ errors: [], laws: [{ status: 'passed' }] });
});

test('grading loads a law file many times, and its setup once', async () => {
  const cwd = project({
    '.adtlawsrc.json': '{ "setup": ["setup.js"] }',
    'setup.js': `Object.defineProperty(globalThis, 'screen', { value: { scale: 2 } });`,
    'size.js': 'const { scale } = screen;\nexport const size = (n) => n * scale;',
    'a.laws.ts': checks('size', `import { size } from './size.js';`, 'size(3) === 6'),
  });
  const { code, stdout } = await adtlaws(['grade', '--jobs', '1', '--threshold', '100'], { cwd });
  expect(code, stdout).toBe(0);
});
