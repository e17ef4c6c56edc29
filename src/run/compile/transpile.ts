// A source file in, JavaScript out. Bundling would rename classes and variables, which reports print.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { extname, parse } from 'node:path';
import type { BuildFailure, Loader, TsconfigRaw } from 'esbuild';
import type { Dialect } from './dialect.js';
import { esbuild } from './esbuild.js';
import { restoreNames } from './names.js';
import { emitWithTsc, needsTsc } from './tsc.js';
import type { TypeScriptOptions } from './tsconfig.js';
import { isDeclaration, isInstalled, type Unit } from './unit.js';

export interface Transpiled extends Pick<Unit, 'format' | 'code' | 'map' | 'cuts' | 'exports' | 'error'> {
  readonly imports: readonly string[];
  readonly requires: readonly string[];
}

/** Beside code, modules import style sheets, which count as empty, and media, which become URLs. */
const LOADERS = new Map(
  Object.entries({
    ts: 'ts mts cts',
    tsx: 'tsx',
    jsx: 'js jsx',
    js: 'mjs cjs',
    json: 'json',
    text: 'txt',
    empty: 'css scss sass less styl',
    dataurl: 'svg png jpg jpeg gif webp avif ico woff woff2 ttf mp3 mp4',
  }).flatMap(([loader, endings]) => endings.split(' ').map((ending) => [`.${ending}`, loader as Loader])),
);

/** As esbuild prints it. A match inside a string or a comment costs no more than a look-up. */
const REQUIRE = /(?<![\w$.])require\("([^"\\\n]+)"\)/g;
/** Lines are to be those of the file itself, and not of what it was once built from. */
const EARLIER_MAP = /\n\/\/# sourceMappingURL=\S*\s*$/;
const CLASSIC_JSX = /\bimport (?:\* as )?React\b|\bReact = require\b|@jsx\s/;
const NOTHING: Transpiled = { format: 'cjs', code: '', map: '', cuts: [], exports: [], imports: [], requires: [] };

export function failed(message: string, line?: number): Transpiled {
  return { ...NOTHING, format: 'esm', error: { message, line } };
}

/** `canImport` tells whether the file could import a module. What does not compile is given as an `error`. */
export async function transpile(
  path: string,
  dialect: Dialect,
  canImport: (specifier: string) => boolean,
): Promise<Transpiled> {
  const loader = isDeclaration(path) ? 'empty' : LOADERS.get(extname(path).toLowerCase());
  if (loader === undefined) return failed(needsPlugin(path));
  if (loader === 'empty') return NOTHING;
  const bytes = readFileSync(path);
  if (loader === 'dataurl') return build(path, bytes, loader, dialect);
  if (/^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2)) || bytes[1] === 0) {
    return failed('The file is saved as UTF-16. Save it as UTF-8.');
  }
  const text = bytes.toString().replace(/^\uFEFF/, '');
  if (isInstalled(path)) return asItIs(path, { code: text, map: '' }, dialect);
  const options = withJsx(dialect.project?.options ?? {}, text, canImport);
  const built = await build(path, text.replace(EARLIER_MAP, ''), loader, dialect, options);
  if (built.error) return built;
  // Bytes that are not UTF-8 do no harm in a comment, which is gone by now.
  if (!isUtf8(bytes) && /\uFFFD|\\uFFFD/.test(built.code)) {
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    return failed('The file is not valid UTF-8, so some of its text would be read wrongly. Save it as UTF-8.', line);
  }
  const isMixed = built.format === 'cjs' && /^import\s/m.test(text);
  const file =
    !isMixed && needsTsc(path, text, options)
      ? await asItIs(path, emitWithTsc(path, text, options), dialect)
      : { ...built, ...restoreNames(built.code, built.map) };
  return dialect.requiresImports && !options.esModuleInterop ? { ...file, code: callableNamespaces(file.code) } : file;
}

/** Without `esModuleInterop`, `import * as f` is what `require` gives, and may be called. A default import can be. */
function callableNamespaces(code: string): string {
  return code.replace(/^import \* as ([\w$]+) from/gm, (statement, name: string) => {
    const isCalled = new RegExp(`(?<![\\w$.])${name.replaceAll('$', '\\$')}\\(`).test(code);
    return isCalled ? `import ${name} from` : statement;
  });
}

/** JavaScript that needs no compiling. esbuild only tells its format, imports and exports. */
async function asItIs(path: string, output: Pick<Unit, 'code' | 'map'>, dialect: Dialect): Promise<Transpiled> {
  return { ...(await build(path, output.code, 'js', dialect)), ...output };
}

/** Where the tsconfig leaves JSX to a bundler, this does as bundlers do, if the JSX runtime is installed. */
function withJsx(options: TypeScriptOptions, text: string, canImport: (name: string) => boolean): TypeScriptOptions {
  const { jsx = 'preserve', jsxFactory, jsxImportSource = 'react' } = options;
  if (jsx !== 'preserve' && jsx !== 'react-native') return options;
  const isAutomatic =
    /<\/|\/>/.test(text) &&
    !jsxFactory &&
    !CLASSIC_JSX.test(text) &&
    canImport(`${/@jsxImportSource\s+([^\s*]+)/.exec(text)?.[1] ?? jsxImportSource}/jsx-runtime`);
  return { ...options, jsx: isAutomatic ? 'react-jsx' : 'react' };
}

async function build(
  path: string,
  contents: string | Uint8Array,
  loader: Loader,
  dialect: Dialect,
  options: TypeScriptOptions = {},
  format?: 'cjs',
): Promise<Transpiled> {
  try {
    const { metafile, outputFiles } = await esbuild().build({
      stdin: { contents, loader, sourcefile: path },
      tsconfigRaw: { compilerOptions: { ...options, paths: undefined, baseUrl: undefined } } as TsconfigRaw,
      outdir: parse(path).root,
      write: false,
      metafile: true,
      sourcemap: 'external',
      sourcesContent: false,
      platform: 'node',
      target: `node${process.versions.node}`,
      charset: 'utf8',
      format,
      logLevel: 'silent',
    });
    const textOf = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
    const code = textOf('.js');
    const output = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint !== undefined);
    const imports = (output?.imports ?? []).filter(({ kind }) => kind === 'import-statement').map((one) => one.path);
    const written = format ?? Object.values(metafile.inputs)[0]?.format ?? formatOf(code, loader, imports, dialect);
    // TypeScript lets one file have both `import` and `export =`.
    if (written === 'cjs' && imports.length > 0) return await build(path, contents, loader, dialect, options, 'cjs');
    const requires = [...code.matchAll(REQUIRE)].map((match) => match[1]);
    return { format: written, code, map: textOf('.map'), cuts: [], exports: output?.exports ?? [], imports, requires };
  } catch (thrown) {
    const [error] = (thrown as Partial<BuildFailure>).errors ?? [];
    if (!error) throw thrown;
    return failed(error.text, error.location?.line);
  }
}

/** For code with no `import` or `export` of its own. */
function formatOf(code: string, loader: Loader, imports: readonly string[], { isModule }: Dialect): Unit['format'] {
  const isCode = /^[jt]sx?$/.test(loader);
  return imports.length > 0 || (isCode && isModule && !/\bexports\b/.test(code)) ? 'esm' : 'cjs';
}

function needsPlugin(path: string): string {
  return (
    `A "${extname(path)}" file needs a bundler's plugin. Import the code under test from a module that does not ` +
    'import this file, or run the laws in vitest with testLaws.'
  );
}
