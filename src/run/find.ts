// Paths and settings in, law files out.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Mistake } from '../mistake.js';
import { Projects } from './compile/tsconfig.js';
import { byCodeUnit, folderWith, isWithin, shown, withSlashes } from './paths.js';

export interface Scope {
  /** Files, folders or globs, from the working folder. With none, `include` is used, or else the working folder. */
  readonly paths: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  /** The folder from which `include` and `exclude` count. */
  readonly root: string;
}

const LAW_FILE = /\.laws\.(?:[cm]?[jt]s|[jt]sx)$/;
const BUILD_FOLDERS = ['dist', 'build', 'out', 'coverage'];
const NAMING = 'Law files are named like order.laws.ts.';

export function isLawFile(path: string): boolean {
  return LAW_FILE.test(path);
}

/** The real paths of the law files, in order. Each path that is given must lead to at least one. */
export async function findLawFiles({ paths, include, exclude = [], root }: Scope): Promise<string[]> {
  const excluded = (await Promise.all(exclude.map((pattern) => matches(pattern, root, true)))).flat();
  const isKept = (file: string): boolean => !excluded.some((path) => isWithin(path, file));
  const [patterns, base] =
    paths.length > 0 ? [paths, process.cwd()] : include ? [include, root] : [['.'], process.cwd()];
  const found = new Set<string>();
  for (const pattern of patterns) {
    const isNamed = paths.length > 0 && statOf(resolve(base, pattern))?.isFile();
    const all = await lawFilesAt(pattern, base);
    const files = isNamed ? all : all.filter(isKept);
    if (files.length === 0) throw new Mistake(nothingAt(pattern, base, all.length, patterns === include));
    for (const file of files) found.add(realPathOf(file));
  }
  if (found.size === 0) throw new Mistake('No law files were found, as "include" in the settings is empty.');
  return [...found].sort((a, b) => byCodeUnit(shown(a), shown(b)));
}

async function lawFilesAt(pattern: string, base: string): Promise<string[]> {
  const path = resolve(base, pattern);
  const stat = statOf(path);
  if (stat) return stat.isDirectory() ? walk(path) : [path];
  // A glob that names its files, as `src/**/*.props.ts` does, is taken at its word. Any other picks among law files.
  const namesFiles = /\*\.[^/*]+\.[^/*]+$/.test(withSlashes(pattern));
  return (await matches(pattern, base, false)).flatMap((match) => {
    if (statOf(match)?.isDirectory()) return pattern.includes('**') && pattern.endsWith('*') ? [] : walk(match);
    return isLawFile(match) || namesFiles ? [match] : [];
  });
}

/** What exists is a path, whatever brackets its name has. Only the rest is read as a glob. */
async function matches(pattern: string, base: string, dot: boolean): Promise<string[]> {
  if (existsSync(resolve(base, pattern))) return [resolve(base, pattern)];
  const { glob } = await import('tinyglobby');
  const options = { cwd: base, dot, onlyFiles: false, expandDirectories: false, ignore: ['**/node_modules/**'] };
  return (await glob(withSlashes(pattern), options)).map((match) => resolve(base, match));
}

function walk(folder: string, projects = new Projects()): string[] {
  const entries = readFolder(folder);
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return isSkipped(path, entry.name, projects) ? [] : walk(path, projects);
    return isLawFile(entry.name) && !entry.name.startsWith('.') ? [path] : [];
  });
}

function readFolder(folder: string): { name: string; isDirectory(): boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    throw new Mistake(`Cannot look for law files in ${shown(folder)} (${code}). Name the folders that have them.`);
  }
}

/** Build output lies beside a package.json or is a tsconfig's `outDir`. A folder such as src/build is source. */
function isSkipped(path: string, name: string, projects: Projects): boolean {
  if (name === 'node_modules' || name.startsWith('.')) return true;
  const parent = dirname(path);
  if (BUILD_FOLDERS.includes(name) && parent === (folderWith('package.json', parent) ?? process.cwd())) return true;
  const family = projects.familyIfReadable(join(parent, 'tsconfig.json'));
  return family.some((project) => project.outputFolderOf(path) === path);
}

function realPathOf(file: string): string {
  if (existsSync(file)) return realpathSync(file);
  throw new Mistake(`${shown(file)} is a link to a file that is not there. Mend the link, or delete it.`);
}

function statOf(path: string): ReturnType<typeof statSync> {
  return existsSync(path) ? statSync(path) : undefined;
}

function nothingAt(pattern: string, base: string, excluded: number, isSetting: boolean): string {
  const what = `"${pattern}"${isSetting ? ', from "include" in the settings' : ''}`;
  if (excluded > 0) return `No law files are left in ${what}: "exclude" in the settings leaves out all ${excluded}.`;
  if (pattern.startsWith('!')) return `No law files match ${what}. To leave files out, use "exclude" in the settings.`;
  if (pattern === '.') return `No law files were found in ${base}. ${NAMING} "adtlaws init" writes a first one.`;
  if (existsSync(resolve(base, pattern))) return `No law files were found in ${what}. ${NAMING}`;
  return `No law files match ${what}. Check the path. ${NAMING}`;
}
