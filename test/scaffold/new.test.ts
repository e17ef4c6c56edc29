import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { adtlaws, project, ROOT, verify } from '../support/cli.js';
// Their tests run here, so that the compiler is loaded and warmed up only once.
import './init.js';
import './proposals.js';
import { scaffold } from './scaffold.js';
import { read, STRICT, tsconfig } from './support.js';

const PACKAGE = join(ROOT, 'test/scaffold/package');
const LIGHT = `export type Light = 'red' | 'green';
export const next = (light: Light): Light => ({ red: 'green', green: 'red' } as const)[light];
export type Size = 1 | 2;
export const width = (size: Size): number => [0, 10, 20][size];
`;

const within = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

async function expectToHold(cwd: string, env?: Record<string, string>) {
  const { code, report } = await verify(['--cases', '40', '--no-instrument', '--jobs', '1'], { cwd, env });
  expect(report.laws.filter(({ status }) => status !== 'passed')).toEqual([]);
  expect({ code, errors: report.errors }).toEqual({ code: 0, errors: [] });
  return report.laws;
}

test('it replaces a file only with --force, and --stdout writes none', async () => {
  const cwd = project({ 'light.ts': LIGHT, 'light.laws.ts': 'mine' });
  expect(() => scaffold(cwd, 'light.ts')).toThrow('light.laws.ts is already there. Use --force');
  const printed = await adtlaws(['new', 'light.ts', '--stdout'], { cwd });
  expect(printed).toMatchObject({ code: 0, stderr: expect.stringContaining('Only a crash check\n  next, width') });
  expect(read(cwd, 'light.laws.ts')).toBe('mine');
  scaffold(cwd, 'light.ts', [], { force: true });
  expect(read(cwd, 'light.laws.ts')).toBe(printed.stdout);
});

test('it never runs the module, keeps to the named types, and writes where --out says', () => {
  const cwd = project({
    'src/light.ts': `import { writeFileSync } from 'node:fs';\nwriteFileSync('ran', '');\n${LIGHT}`,
  });
  scaffold(cwd, 'src/light.ts', ['Size'], { out: 'test/size.laws.ts' });
  expect(read(cwd, 'test/size.laws.ts')).toContain("import { type Size, width } from '../src/light.js';");
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test('a module that is not there exits with 2', async () => {
  const { code, stderr } = await adtlaws(['new', 'lihgt.ts'], { cwd: project({}) });
  expect(stderr).toContain('There is no file or installed package called lihgt.ts.');
  expect(code).toBe(2);
});

test.each([
  [['light'], 'Did you mean light.ts?'],
  [['.'], '. is a folder.'],
  [['package.json'], 'package.json is not a TypeScript or JavaScript module.'],
  [['light.ts', ['Lihgt']], 'light.ts exports no type called Lihgt. Did you mean "Light"?'],
  [['light.ts', [], { out: 'light.ts', force: true }], '--out must end in .laws.ts'],
  [['broken.ts'], 'broken.ts:2: Type expected.'],
  [['plain.ts'], 'Found nothing to write for plain.ts.\n\nSkipped\n  inc: it neither takes nor gives'],
])('new %j is refused', (args, message) => {
  const plain = 'export const inc = (n: number) => n + 1;';
  const cwd = project({ 'light.ts': LIGHT, 'broken.ts': '\nexport type A = ;', 'plain.ts': plain });
  expect(() => scaffold(cwd, ...args)).toThrow(message);
  expect(readdirSync(cwd).filter((name) => name.includes('.laws.'))).toEqual([]);
});

test('imports suit the project, and verify does not load the compiler', async () => {
  const commonjs = { ...STRICT, verbatimModuleSyntax: false };
  const projects = [
    ['bundler', 'module', { ...STRICT, module: 'esnext', moduleResolution: 'bundler' }, 'ts', './light'],
    ['endings', 'module', { ...STRICT, allowImportingTsExtensions: true }, 'ts', './light.ts'],
    ['isolated', 'module', { ...STRICT, declaration: true, isolatedDeclarations: true }, 'ts', './light.js'],
    ['node16', 'commonjs', { ...commonjs, module: 'node16' }, 'mts', './light.js'],
    ['loose', 'commonjs', { strict: false, skipLibCheck: true, module: 'commonjs' }, 'ts', './light'],
  ] as const;
  const files = projects.map(([folder, type, options]) =>
    within(folder, { 'package.json': JSON.stringify({ type }), 'light.ts': LIGHT, ...tsconfig(options) }),
  );
  const hooks = `export function resolve(specifier, context, next) {
  if (specifier === 'typescript') throw new Error('the compiler was loaded');
  return next(specifier, context);
}`;
  const watch = "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);";
  const cwd = project(Object.assign({ 'hooks.mjs': hooks, 'watch.mjs': watch }, ...files));
  for (const [folder, , , ending, specifier] of projects) {
    scaffold(cwd, `${folder}/light.ts`);
    expect(read(cwd, folder, `light.laws.${ending}`)).toContain(`from '${specifier}';`);
  }
  const env = { NODE_OPTIONS: '--import ./watch.mjs' };
  expect(await expectToHold(cwd, env)).toHaveLength(2 * projects.length);
  expect((await adtlaws(['new', 'loose/light.ts', '--stdout'], { cwd, env })).stderr).toContain('compiler was loaded');
});

test('with options of other compilers, a referenced tsconfig, and a TypeScript that cannot be loaded', () => {
  const compilerOptions = { importsNotUsedAsValues: 'error', checkers: 4, baseUrl: '.', paths: { '@/*': ['src/*'] } };
  const cwd = project({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }], } // comment',
    'tsconfig.app.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    'node_modules/typescript/package.json': '{ "version": "7.0.0", "main": "missing.js" }',
    'src/light.ts': LIGHT,
    'src/lamp.ts': "import type { Light } from '@/light';\nexport const first = (light: Light) => light[0];",
  });
  scaffold(cwd, 'src/lamp.ts');
  expect(read(cwd, 'src/lamp.laws.ts')).toContain("import type { Light } from './light';");
});

test("users' names stay text, and Results, schemas and CommonJS classes of packages are understood", async () => {
  const odd = String.raw`
export type Shape = { 'a-b': "it's\n\\ */ ${'$'}{x}${'`'}\u2028"; __proto__: -1n; class: 'é' } | { 'a-b': '__proto__' };
export class Map { constructor(readonly size: number) {} }
export function t(law: Shape, error: Map): string {
  if (error.size < 0) throw new Error("a '/' (or\nmore) is bad");
  if (error.size > 1) throw new Error('too [big] */ here');
  return law['a-b'];
}
export default (shape: Shape) => shape['a-b'].length;
`;
  const user = `import { err, ok, type Result } from 'neverthrow';
import { z } from 'zod';
export const User = z.object({ email: z.email() });
export type User = z.infer<typeof User>;
export const encodeUser = (user: User): string => JSON.stringify(user);
export const decodeUser = (text: string): User => User.parse(JSON.parse(text));
export class Code {
  private constructor(readonly value: string) {}
  static create(text: string): Result<Code, string> { return text.length === 7 ? ok(new Code(text)) : err('length'); }
}
`;
  const registry = within('node_modules/registry', {
    'package.json': '{ "name": "registry" }',
    'index.js': 'module.exports = class Registry extends Map {};',
    'index.d.ts': `declare class Registry<K, V> { set(key: K, value: V): this; get(key: K): V | undefined; delete(key: K): boolean }
export = Registry;`,
  });
  const settings = tsconfig({ ...STRICT, lib: ['es2022', 'webworker'] });
  const cwd = project({ ...settings, ...registry, "it's [odd].ts": odd, 'user.ts': user }, ['zod', 'neverthrow']);
  for (const module of ["it's [odd].ts", 'user.ts', 'registry']) scaffold(cwd, module);
  expect([...new Set((await expectToHold(cwd)).map(({ suite }) => suite))]).toEqual([
    "it's [odd] does not crash",
    'Registry as a map',
    'Code',
    'encodeUser and decodeUser',
  ]);
});

test('types without end, and types that have no shape, are named with the reason', () => {
  const cwd = project({
    'types.ts': `type Wrap<T> = T extends (...args: infer A) => infer R ? ((...args: A) => Wrap<() => R>) & { inner: Wrap<T> } : T;
export interface Hooks { run: Wrap<() => string> }
export type Nest<T> = { item: T; deeper?: Nest<T[]> };
export interface Ring { next: Ring }
export interface Folder { name: string; owner?: WeakRef<Folder> }
export const chain = (): Wrap<() => number> => chain as never;`,
  });
  const said = scaffold(cwd, 'types.ts');
  expect(said).toContain('Ring: every Ring holds another, so none is finite');
  expect(said).toContain('anyFolder: owner, as there is no shape for WeakRef');
  expect(said).toMatch(/Hooks: .* unfolds/);
});

test('a package is taken at its word: its declarations, its comments and its examples', async () => {
  const files = Object.fromEntries(readdirSync(PACKAGE).map((name) => [name, read(PACKAGE, name)]));
  const manifest = { 'package.json': '{ "name": "kit", "type": "module" }' };
  // Its second case is wrong, and the `equals` that a `Holiday` inherits is none of the project's code.
  const store = `import { Day, slice } from 'kit';
type Shelf = { books: string[]; loading: boolean };
const shelf = slice({
  initial: { books: [], loading: false } as Shelf,
  reducers: {
    addBook(state: Shelf, { payload }: { payload: string }) { state.books.push(payload); },
    loadSuccess: (state: Shelf, action: { payload: string[] }) => { state.books = action.payload; state.loading = true; },
  },
});
export const { addBook, loadSuccess } = shelf.actions;
export default shelf.reducer;
export class Holiday extends Day {}
`;
  const cwd = project({
    ...tsconfig(STRICT),
    'store.ts': store,
    ...within('node_modules/kit', { ...manifest, ...files }),
  });
  expect(scaffold(cwd, 'kit')).toContain('formatPath, parsePath: neither a name nor an example shows what parsePath');
  scaffold(cwd, 'store.ts');
  const { report } = await verify(['--cases', '40', '--no-instrument', '--jobs', '1', '--strict'], { cwd });
  const loads = 'reducer: slice/loadSuccess sets books to its payload; turns loading off';
  const suites = (laws) => [...new Set(laws.map(({ suite }) => suite))];
  expect(suites(report.laws)).toEqual([
    'Cache as a map',
    'MinHeap as a priority queue',
    'Perhaps as a functor',
    'Boxed as a functor',
    'Perhaps.match',
    'Amount order',
    'Day equality',
    'Amount.plus as a semigroup',
    'Amount.minus undoes Amount.plus',
    'Amount.clone gives an equal value',
    'Amount.plus keeps the order of Amount.compare',
    'formatMove of what parseMove gives',
    'stringify and parse',
    'toLetters and fromLetters',
    'encodeLine and decodeLine',
    'encodeDigits and decodeDigits',
    'packCounts and unpackCounts',
    'formatWords and parseWords',
    'formatRows and parseRows',
    'encodeSpot and decodeSpot',
    'encodeTrack and decodeTrack',
    'reducer',
    'reducer: slice/addBook adds one item and keeps the rest',
    loads,
  ]);
  expect(suites(report.laws.filter(({ status }) => status !== 'passed'))).toEqual([
    'encodeDigits and decodeDigits',
    loads,
  ]);
});

test.each([
  [
    'Loud.complain: it is there to throw',
    'export class Loud<T> { constructor(readonly item: T) {} complain(why: string): never { throw new Error(why); } }',
  ],
  [
    'Index.addAll: no law is known for it, and nothing in its code could crash',
    `export class Index<Row = any> {
  private keys: string[] = [];
  constructor(private keyOf?: (row: Row) => string) {}
  addAll(rows: Iterable<string> | Iterable<Row>): void {
    for (const row of rows) this.keys.push((this.keyOf ? this.keyOf(row as Row) : (row as string)).trim());
  }
}`,
  ],
])('where no law could be true and say anything, there are only shapes: %s', (reason, text) => {
  const cwd = project({ 'quiet.ts': text });
  expect(scaffold(cwd, 'quiet.ts')).toMatch(new RegExp(`^Wrote quiet.shapes.ts\\n.*${reason}`, 's'));
});

test('a class that ES5 lets be called, and a module that reads a browser global, get files that load', async () => {
  const cell = `class Holder<T> {
  readonly item!: T;
  constructor(item: T) { if (!(this instanceof Holder)) return new Holder(item); this.item = item; }
}
export const Cell = Holder as typeof Holder & (<T>(item: T) => Holder<T>);
export type Cell<T> = Holder<T>;
export const filled = (count: number): Cell<number> | undefined => (count > 0 ? Cell(count) : undefined);
export const equals = (a: Cell<number>, b: Cell<number>): boolean => a.item === b.item;
`;
  const cwd = project({
    ...within('old', { ...tsconfig({ target: 'es5', strict: true }), 'cell.ts': cell }),
    'light.ts': `export const isWide = window.innerWidth > 800;\n${LIGHT}`,
    'browser.mjs': 'globalThis.window = { innerWidth: 1 };',
    '.adtlawsrc.json': '{ "setup": ["./browser.mjs"] }',
  });
  expect(scaffold(cwd, 'old/cell.ts')).not.toContain('setup');
  expect(scaffold(cwd, 'light.ts')).toContain('The module reads window as it loads. Define it in a file named by');
  expect((await expectToHold(cwd)).map(({ name }) => name)).toEqual(
    expect.arrayContaining(['next', 'width', 'equals symmetry']),
  );
});

test("a package's types give shapes that a law can use, and no law file", async () => {
  const laws = `import { law } from 'adtlaws';
import { anyExpression } from './estree.shapes.js';
export const flat = law('no sums', { e: anyExpression }, ({ e }) => e.type !== 'BinaryExpression');
`;
  const cwd = project({ ...tsconfig(STRICT), 'ast.laws.ts': laws }, ['@types/estree']);
  expect(scaffold(cwd, 'estree', ['Expression'])).toContain('Wrote estree.shapes.ts');
  const { report } = await verify(['--bail', '--no-instrument', '--cases', '40', '--jobs', '1'], { cwd });
  expect(report.laws[0].counterexample.inputs.e).toContain('BinaryExpression');
});

test('the example in docs/new.md is what it writes', () => {
  const [module, , laws] = [...read(ROOT, 'docs/new.md').matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);
  const cwd = project({ 'src/order.ts': module });
  const said = scaffold(cwd, 'src/order.ts');
  expect(read(cwd, 'src/order.laws.ts')).toBe(laws);
  expect(read(ROOT, 'docs/new.md')).toContain(said);
});
