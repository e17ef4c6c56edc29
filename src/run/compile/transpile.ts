// Source files in, JavaScript out, one for one. Bundling would rename classes and variables, which reports print.
import { basename, parse, relative, resolve } from 'node:path';
import type { BuildFailure, Loader, Message } from 'esbuild';
import { esbuild } from './esbuild.js';
import type { Unit } from './unit.js';

export interface Transpiled extends Pick<Unit, 'path' | 'format' | 'code' | 'map' | 'error'> {
  readonly imports: readonly string[];
}

/** Beside code, modules import style sheets and declarations, which count as empty, and media, which become URLs. */
const LOADERS: Record<string, Loader> = Object.fromEntries([
  ...['.css', '.module.css', '.scss', '.sass', '.less', '.d.ts'].map((extension) => [extension, 'empty']),
  ...'svg png jpg jpeg gif webp avif ico woff woff2 ttf mp3 mp4'.split(' ').map((name) => [`.${name}`, 'dataurl']),
  ['.js', 'jsx'],
]);

/** Each file is compiled under its own tsconfig. One that does not compile spoils none of the others. */
export async function transpile(paths: readonly string[]): Promise<Transpiled[]> {
  try {
    return await transpileAll(paths);
  } catch (thrown) {
    const errors = (thrown as Partial<BuildFailure>).errors;
    if (!errors?.length) throw thrown;
    if (paths.length === 1) return [failed(paths[0], errors[0])];
    const half = paths.length >> 1;
    return (await Promise.all([transpile(paths.slice(0, half)), transpile(paths.slice(half))])).flat();
  }
}

async function transpileAll(paths: readonly string[], format?: 'cjs'): Promise<Transpiled[]> {
  const { metafile, outputFiles } = await esbuild().build({
    entryPoints: paths.map((path, index) => ({ in: path, out: String(index) })),
    absWorkingDir: process.cwd(),
    outdir: parse(process.cwd()).root,
    write: false,
    metafile: true,
    sourcemap: 'external',
    sourcesContent: false,
    platform: 'node',
    target: `node${process.versions.node}`,
    charset: 'utf8',
    loader: LOADERS,
    format,
    logLevel: 'silent',
  });
  const texts = new Map(outputFiles.map((file) => [basename(file.path), file.text]));
  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  const each = paths.map(async (path, index): Promise<Transpiled> => {
    const output = outputs.get(`${index}.js`);
    if (!output?.entryPoint) return { path, format: 'cjs', code: '', map: '', imports: [] };
    const imports = output.imports.filter(({ kind }) => kind === 'import-statement').map((one) => one.path);
    const written = format ?? metafile.inputs[output.entryPoint].format ?? (imports.length > 0 ? 'esm' : 'cjs');
    // TypeScript lets one file have both `import` and `export =`.
    if (written === 'cjs' && imports.length > 0) return (await transpileAll([path], 'cjs'))[0];
    const [code = '', map = ''] = [texts.get(`${index}.js`), texts.get(`${index}.js.map`)];
    return { path, format: written, code, map, imports };
  });
  return Promise.all(each);
}

function failed(path: string, { text: said, location }: Message): Transpiled {
  const text = /^Unexpected "\\xf[ef]"/.test(said) ? 'The file is saved as UTF-16. Save it as UTF-8.' : said;
  const isElsewhere = location && resolve(location.file) !== path;
  const error = isElsewhere
    ? { message: `${text} (in ${relative('', location.file)}:${location.line})` }
    : { message: text, line: location?.line };
  return { path, format: 'esm', code: '', map: '', imports: [], error };
}
