import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { adtlaws, project, ROOT, verify } from '../support/cli.js';
import { read, STRICT, scaffold, tsconfig, typeErrors } from './support.js';

const LIGHT = `export type Light = 'red' | 'green';
export const next = (light: Light): Light => (light === 'red' ? 'green' : 'red');
export type Size = 1 | 2;
export const double = (size: Size): number => size * 2;
`;

async function expectToHold(cwd: string) {
  const [errors, { code, report }] = await Promise.all([typeErrors(cwd), verify(['--cases', '200'], { cwd })]);
  expect(report.laws.filter(({ status }) => status !== 'passed')).toEqual([]);
  expect({ errors, code }).toEqual({ errors: '', code: 0 });
  return report.laws.map(({ suite }) => suite);
}

test('it replaces a file only with --force, and --stdout writes none', async () => {
  const cwd = project({ 'light.ts': LIGHT, 'light.laws.ts': 'mine' });
  const [refused, printed] = await Promise.all([
    adtlaws(['new', 'light.ts'], { cwd }),
    adtlaws(['new', 'light.ts', '--stdout'], { cwd }),
  ]);
  expect(refused.code).toBe(2);
  expect(refused.stderr).toContain('light.laws.ts is already there. Use --force');
  expect(printed.stderr).toContain('next handles every value');
  expect(read(cwd, 'light.laws.ts')).toBe('mine');
  await scaffold(cwd, 'light.ts', '--force');
  expect(read(cwd, 'light.laws.ts')).toBe(printed.stdout);
});

test('it never runs the module, keeps to the named types, and writes where --out says', async () => {
  const cwd = project({
    'src/light.ts': `import { writeFileSync } from 'node:fs';\nwriteFileSync('ran', '');\n${LIGHT}`,
  });
  await scaffold(cwd, 'src/light.ts', 'Size', '--out', 'test/size.laws.ts');
  expect(read(cwd, 'test/size.laws.ts')).toContain("import { double, type Size } from '../src/light.js';");
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test.each([
  [['lihgt.ts'], 'There is no file or installed package called lihgt.ts.'],
  [['light'], 'Did you mean light.ts?'],
  [['.'], '. is a folder.'],
  [['package.json'], 'package.json is not a TypeScript or JavaScript module.'],
  [['light.ts', 'Lihgt'], 'light.ts exports no type called Lihgt. Did you mean "Light"?'],
  [['light.ts', '--out', 'light.ts', '--force'], '--out must end in .laws.ts'],
  [['broken.ts'], 'broken.ts:2: Type expected.'],
  [['plain.ts'], 'Found nothing to write for plain.ts.\n\nSkipped\n  inc: it neither takes nor gives'],
])('new %j is refused', async (args, message) => {
  const plain = 'export const inc = (n: number) => n + 1;';
  const cwd = project({ 'light.ts': LIGHT, 'broken.ts': '\nexport type A = ;', 'plain.ts': plain });
  const { code, stderr } = await adtlaws(['new', ...args], { cwd });
  expect(stderr).toContain(message);
  expect(code).toBe(2);
  expect(readdirSync(cwd).filter((name) => name.includes('.laws.'))).toEqual([]);
});

describe('imports suit the project', () => {
  const commonjs = { ...STRICT, verbatimModuleSyntax: false };
  test.each([
    ['bundler', 'module', { ...STRICT, module: 'esnext', moduleResolution: 'bundler' }, 'light.laws.ts', './light'],
    ['.ts endings', 'module', { ...STRICT, allowImportingTsExtensions: true }, 'light.laws.ts', './light.ts'],
    [
      'isolated declarations',
      'module',
      { ...STRICT, declaration: true, isolatedDeclarations: true },
      'light.laws.ts',
      './light.js',
    ],
    ['CommonJS under node16', 'commonjs', { ...commonjs, module: 'node16' }, 'light.laws.mts', './light.js'],
    [
      'CommonJS, not strict',
      'commonjs',
      { strict: false, noEmit: true, skipLibCheck: true, module: 'commonjs' },
      'light.laws.ts',
      './light',
    ],
  ])('%s', async (_, type, options, file, specifier) => {
    const cwd = project({ 'package.json': JSON.stringify({ type }), 'light.ts': LIGHT, ...tsconfig(options) });
    await scaffold(cwd, 'light.ts');
    expect(read(cwd, file)).toContain(`from '${specifier}';`);
    await expectToHold(cwd);
  });

  test('with options of other compilers, a referenced tsconfig, and a TypeScript that cannot be loaded', async () => {
    const compilerOptions = { importsNotUsedAsValues: 'error', checkers: 4, baseUrl: '.', paths: { '@/*': ['src/*'] } };
    const cwd = project({
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }], } // comment',
      'tsconfig.app.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'node_modules/typescript/package.json': '{ "version": "7.0.0", "main": "missing.js" }',
      'src/light.ts': LIGHT,
      'src/lamp.ts': "import type { Light } from '@/light';\nexport const isRed = (light: Light) => light === 'red';",
    });
    await scaffold(cwd, 'src/lamp.ts');
    expect(read(cwd, 'src/lamp.laws.ts')).toContain("import type { Light } from './light';");
  });
});

test("users' names and literals stay text", async () => {
  const cwd = project({
    ...tsconfig(STRICT),
    "it's [odd].ts": String.raw`
export type Shape = { 'a-b': "it's\n\\ */ ${'$'}{x}${'`'}\u2028"; __proto__: -1n; class: 'é' } | { 'a-b': '__proto__' };
export class Map { constructor(readonly size: number) {} }
export function t(law: Shape, error: Map): string {
  if (error.size < 0) throw new Error("a '/' (or\nmore) is bad");
  if (error.size > 1) throw new Error('too [big] */ here');
  return law['a-b'];
}
export default (shape: Shape) => shape['a-b'].length;
`,
  });
  await scaffold(cwd, "it's [odd].ts");
  expect(await expectToHold(cwd)).toEqual(['t handles every value', 'default handles every value']);
});

test('Results and schemas of real packages are understood', async () => {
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
  const cwd = project({ ...tsconfig({ ...STRICT, lib: ['es2022', 'webworker'] }), 'user.ts': user }, [
    'zod',
    'neverthrow',
  ]);
  await scaffold(cwd, 'user.ts');
  expect(await expectToHold(cwd)).toEqual(['Code', 'encodeUser and decodeUser']);
});

test("a package's types give shapes that a law can use, and no law file", async () => {
  const laws = `import { law } from 'adtlaws';
import { anyExpression } from './estree.shapes.js';
export const flat = law('no sums', { e: anyExpression }, ({ e }) => e.type !== 'BinaryExpression');
`;
  const cwd = project({ ...tsconfig(STRICT), 'ast.laws.ts': laws }, ['@types/estree']);
  expect(await scaffold(cwd, 'estree', 'Expression')).toContain('Wrote estree.shapes.ts');
  const { report } = await verify([], { cwd });
  expect(report.laws[0].counterexample.inputs.e).toContain('BinaryExpression');
});

test('verify does not load the compiler', async () => {
  const hooks = `export function resolve(specifier, context, next) {
  if (specifier === 'typescript') throw new Error('the compiler was loaded');
  return next(specifier, context);
}`;
  const cwd = project({
    'hooks.mjs': hooks,
    'watch.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
    'light.ts': LIGHT,
  });
  await scaffold(cwd, 'light.ts');
  const env = { NODE_OPTIONS: '--import ./watch.mjs' };
  expect((await verify([], { cwd, env })).code).toBe(0);
  expect((await adtlaws(['new', 'light.ts', '--stdout'], { cwd, env })).stderr).toContain('the compiler was loaded');
});

test('the example in docs/new.md is what it writes', async () => {
  const [module, , laws] = [...read(ROOT, 'docs/new.md').matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);
  const cwd = project({ 'src/order.ts': module });
  const said = await scaffold(cwd, 'src/order.ts');
  expect(read(cwd, 'src/order.laws.ts')).toBe(laws);
  expect(read(ROOT, 'docs/new.md')).toContain(said);
});
