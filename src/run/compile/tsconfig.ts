// Which tsconfig.json a file belongs to, and what that says.
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type * as Reader from 'get-tsconfig';
import { Mistake } from '../../mistake.js';
import { isWithin, shown, withSlashes } from '../paths.js';

export type TypeScriptOptions = Reader.TsConfigJson.CompilerOptions;

const NAMES = ['tsconfig.json', 'jsconfig.json'];
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

/** Loaded on first use, so that a project with no tsconfig does not wait for it. */
const reader = (): typeof Reader => createRequire(import.meta.url)('get-tsconfig');

/** One tsconfig, with all that it extends. */
export class Project {
  readonly folder: string;
  readonly options: TypeScriptOptions;
  /** The paths of the tsconfigs that it refers to. */
  readonly references: readonly string[];
  /** Where `paths` and `baseUrl` say that a specifier may lead. */
  readonly aliased: (specifier: string) => string[];
  private readonly matches: Reader.FileMatcher;

  constructor(
    readonly path: string,
    private readonly config: Reader.TsConfigJsonResolved,
  ) {
    this.folder = dirname(path);
    this.options = config.compilerOptions ?? {};
    this.references = (config.references ?? [])
      .map((reference) => resolve(this.folder, reference.path))
      .map((target) => (target.endsWith('.json') ? target : join(target, NAMES[0])));
    this.aliased = reader().createPathsMatcher({ path, config }) ?? (() => []);
    this.matches = reader().createFilesMatcher({ path, config });
  }

  /** JavaScript is matched as TypeScript is, since it runs here with or without `allowJs`. */
  includes(file: string): boolean {
    const path = withSlashes(file);
    return [path, path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')].some((name) => this.matches(name) !== undefined);
  }

  /** Whether it has no files of its own, and only gathers other projects. */
  get isSolution(): boolean {
    const { files, include } = this.config;
    return (files ?? include) !== undefined && !files?.length && !include?.length;
  }

  /** The folder of its build output in which a path lies, if any. */
  outputFolderOf(path: string): string | undefined {
    return [this.options.declarationDir, this.options.outDir]
      .flatMap((name) => (name === undefined ? [] : resolve(this.folder, name)))
      .find((folder) => isWithin(folder, path) && !isWithin(folder, this.folder));
  }

  /** The source file from which it builds a file, whether or not that has been built. */
  sourceOf(output: string, importer: string): string | undefined {
    const folder = this.outputFolderOf(output);
    if (folder === undefined) return undefined;
    const [, stem, flavour = ''] = /^(.*?)(?:\.(?:d\.)?([cm]?)[jt]sx?)?$/s.exec(output.slice(folder.length)) ?? [];
    const endings = output.endsWith('.json')
      ? ['']
      : [`.${flavour}ts`, '.tsx', `.${flavour}js`, '.jsx', '/index.ts', '/index.tsx'];
    return this.sourceRoots(importer)
      .flatMap((root) => endings.map((ending) => join(root, stem + ending)))
      .find((file) => existsSync(file));
  }

  /** Without `rootDir`, tsc takes the project's folder or the one that all its files share, by its version. */
  private sourceRoots(importer: string): string[] {
    const { rootDir } = this.options;
    const { include = [], files = [] } = this.config;
    const guesses = ['.', ...include.map((glob) => glob.replace(/[^/]*[*?].*/, '')), ...files.map(dirname), 'src'];
    const steps = isWithin(this.folder, importer)
      ? withSlashes(relative(this.folder, dirname(importer))).split('/')
      : [];
    const towardsImporter = steps.map((_, depth) => join(...steps.slice(0, depth + 1)));
    return (rootDir === undefined ? [...guesses, ...towardsImporter] : [rootDir]).map((name) =>
      resolve(this.folder, name),
    );
  }
}

/** Reads each tsconfig once. Its methods throw a mistake if one that they need cannot be read. */
export class Projects {
  private readonly projects = new Map<string, Project>();
  private readonly owners = new Map<string, Project | undefined>();
  private readonly chains = new Map<string, readonly string[]>();
  private readonly builders = new Map<string, Project[]>();
  private readonly cache: Reader.Cache = new Map();

  /**
   * The project under which tsc compiles a file: the nearest that includes it, be that a tsconfig.json above it or one
   * that such a file refers to. A file that none includes goes with the files beside it, or else with the nearest.
   */
  of(file: string): Project | undefined {
    if (!this.owners.has(file)) this.owners.set(file, this.findOwner(file));
    return this.owners.get(file);
  }

  /** The nearest tsconfig.json above a file, and all that it refers to. */
  around(file: string): Project[] {
    const [nearest] = this.above(dirname(file));
    return nearest === undefined ? [] : this.family(this.at(nearest));
  }

  /** The projects whose builds a file may import: those above it, their references, and the likes of tsconfig.build.json. */
  buildersAround(file: string): Project[] {
    const folder = dirname(file);
    let builders = this.builders.get(folder);
    if (!builders) {
      const paths = this.above(folder).flatMap((path) => [path, ...variantsOf(path)]);
      builders = [...new Set(paths.flatMap((path) => this.familyIfReadable(path)))];
      this.builders.set(folder, builders);
    }
    return builders;
  }

  /** A project, and then all that it refers to at any depth. */
  family(project: Project): Project[] {
    const found = new Set([project]);
    for (const { references } of found) {
      for (const path of references) if (existsSync(path)) found.add(this.at(path));
    }
    return [...found];
  }

  at(path: string): Project {
    const project = this.projects.get(path) ?? this.read(path);
    this.projects.set(path, project);
    return project;
  }

  /** The text of every tsconfig that has been read, the extended ones too, by path. */
  get texts(): Map<string, string> {
    const files = [...this.cache].flatMap(([key, text]): [string, string][] => {
      const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
      return path === undefined ? [] : [[resolve(path), text]];
    });
    return new Map(files);
  }

  /** A tsconfig that cannot be read is reported for the files under it, and stops no others. */
  familyIfReadable(path: string): Project[] {
    try {
      return existsSync(path) ? this.family(this.at(path)) : [];
    } catch {
      return [];
    }
  }

  private findOwner(file: string): Project | undefined {
    const including = (projects: readonly Project[], path: string): Project | undefined =>
      [...projects.slice(1), ...projects.slice(0, 1)].find((project) => project.includes(path));
    for (const path of this.above(dirname(file))) {
      const root = this.at(path);
      const owner = including(this.family(root), file);
      if (owner) return owner;
      const lost = root.references.find((reference) => !existsSync(reference));
      if (lost) throw unreadable(path, `It refers to ${shown(lost)}, which is not there.`);
    }
    const nearby = this.around(file);
    const own = nearby.find((project) => !project.isSolution && isWithin(project.folder, file));
    return including(nearby, join(dirname(file), 'index.ts')) ?? own ?? nearby[0];
  }

  /** The tsconfigs in a folder and above it, nearest first. */
  private above(folder: string): readonly string[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const here = NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
      chain = [...(here ? [here] : []), ...(dirname(folder) === folder ? [] : this.above(dirname(folder)))];
      this.chains.set(folder, chain);
    }
    return chain;
  }

  private read(path: string): Project {
    try {
      const known = this.texts;
      const project = new Project(path, reader().parseTsconfig(path, this.cache));
      for (const [file, text] of this.texts) {
        if (!known.has(file) && !isWellFormed(text)) {
          this.cache.clear();
          throw new Error(`${file === path ? 'It' : shown(file)} is not valid JSON.`);
        }
      }
      return project;
    } catch (thrown) {
      throw unreadable(path, (thrown as Error).message);
    }
  }
}

function variantsOf(path: string): string[] {
  const names = readdirSync(dirname(path)).filter((name) => /^tsconfig[.-].+\.json$/.test(name));
  return names.map((name) => join(dirname(path), name));
}

/** The reader skips what it cannot parse, and with it options that decide which code runs. */
function isWellFormed(text: string): boolean {
  try {
    JSON.parse(text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_LAST_COMMA, '$1').trim() || '{}');
    return true;
  } catch {
    return false;
  }
}

function unreadable(path: string, reason: string): Mistake {
  const advice = /not found|not there/.test(reason) ? 'Install or generate that file, or mend the path.' : 'Mend it.';
  return new Mistake(`${shown(path)} cannot be read. ${reason.replace(/\.?$/, '.')} ${advice}`);
}
