// A settings file in, its data out: in whichever format and encoding it was saved.
import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Mistake } from '../mistake.js';
import { importModule } from '../run/import-module.js';
import { isPlain } from '../value/inspect.js';

const NAME = 'adtlaws';
const MODULES = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

/** `nameOf` gives a file's name for messages. */
export async function readSettings(file: string, nameOf: (path: string) => string): Promise<unknown> {
  try {
    return plainJson(file) ?? (await load(file)) ?? {};
  } catch (thrown) {
    const { message, filepath = file } = thrown as Error & { filepath?: string };
    const cause = message.replace(/^YAML Error in .*:\n/, 'This is not valid YAML: ');
    throw new Mistake(`${nameOf(filepath)}: ${cause.trimEnd()}`);
  }
}

/** JSON that imports nothing, which is what `init` writes, need not wait for cosmiconfig to load. */
function plainJson(file: string): unknown {
  const data = formatOf(file) === '.json' ? readJson(file) : undefined;
  const settings = isPackage(file) && isPlain(data) ? data[NAME] : data;
  return isPlain(settings) && '$import' in settings ? undefined : settings;
}

async function load(file: string): Promise<unknown> {
  const { cosmiconfig, defaultLoaders } = await import('cosmiconfig');
  // cosmiconfig reads every file as UTF-8, and TypeScript through the user's own compiler, so each loader is ours.
  const loader = (path: string): unknown => {
    const format = formatOf(path);
    if (format === '.json') return readJson(path);
    if (MODULES.includes(format)) return defaultExportOf(path);
    if (['.yaml', '.yml', ''].includes(format)) return defaultLoaders['.yaml'](path, textOf(path));
    throw new Mistake('This format is not read. Use JSON, YAML, JavaScript or TypeScript.');
  };
  const loaders = Object.fromEntries([...Object.keys(defaultLoaders), 'default'].map((key) => [key, loader]));
  const result = await cosmiconfig(NAME, { loaders }).load(file);
  if (!result && isPackage(file)) throw new Mistake(`It has no "${NAME}" key with settings.`);
  return result?.config;
}

/** One that does not parse is only our business if it seems to hold settings. */
export function packageHasSettings(file: string): boolean {
  let text = '';
  try {
    text = textOf(file);
    return NAME in JSON.parse(text);
  } catch {
    return /"adtlaws"\s*:\s*\{/.test(text);
  }
}

function readJson(file: string): unknown {
  const text = textOf(file);
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (thrown) {
    const lineAt = (_: string, position: string): string =>
      `on line ${text.slice(0, Number(position)).split('\n').length}`;
    const cause = (thrown as Error).message.replace(/(?:in JSON )?at position (\d+).*/s, lineAt).replace(/\s+/g, ' ');
    const hint = /(?:^|\s)\/[/*]|,\s*[\]}]/.test(text) ? ' JSON allows no comments and no trailing commas.' : '';
    throw new Mistake(`This is not valid JSON: ${cause.replace(/ is not valid JSON$/, '')}.${hint}`);
  }
}

function formatOf(file: string): string {
  return extname(file).toLowerCase();
}

function isPackage(file: string): boolean {
  return basename(file, extname(file)) === 'package';
}

async function defaultExportOf(path: string): Promise<unknown> {
  if (encodingOf(readFileSync(path)) !== 'utf-8') {
    throw new Mistake('It is saved as UTF-16, which JavaScript and TypeScript cannot be. Save it as UTF-8.');
  }
  const exports = await importModule(path);
  if (exports.default === undefined || exports.default === null) {
    throw new Mistake('It has no default export. Write: export default defineConfig({ … }).');
  }
  return exports.default;
}

/** Without its byte-order mark. Bytes that fit no character become U+FFFD, which does no harm in a comment. */
function textOf(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** By the byte-order mark or else, as settings begin with an ASCII character, by where the zeros fall. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(?:fffe0000|0000feff|..000000|000000..)$/.test(start)) {
    throw new Mistake('It is saved as UTF-32. Save it as UTF-8.');
  }
  if (/^(?:fffe|..00)/.test(start)) return 'utf-16le';
  return /^(?:feff|00)/.test(start) ? 'utf-16be' : 'utf-8';
}
