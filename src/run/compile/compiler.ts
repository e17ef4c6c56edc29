import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { restoreNames } from './names.js';
import { Resolver } from './resolver.js';
import { type Transpiled, transpile } from './transpile.js';
import { type Link, sourcesOf, type Target, type Unit } from './unit.js';

/** As esbuild prints it. A match inside a string or a comment costs no more than a look-up. */
const REQUIRE = /(?<![\w$.])require\("([^"\\\n]+)"\)/g;

export interface CompilerOptions {
  /** Files that run before each law file. */
  readonly setup?: readonly string[];
  /** Installed packages that are compiled and linked as the user's own files are. */
  readonly packages?: readonly string[];
  /** The last step for each unit. */
  readonly rewrite?: (unit: Unit) => Unit | Promise<Unit>;
}

/** Compiles each source file once for a whole run, however many law files and processes use it. */
export class Compiler {
  private readonly resolver = new Resolver();
  private readonly units = new Map<string, Promise<Unit>>();
  private readonly moduleFolders = new Map<string, boolean>();
  /** What each file turned out to import with `import()`. */
  private readonly late = new Map<string, Set<string>>();

  constructor(readonly options: CompilerOptions = {}) {}

  /** These files and all the source that they reach through static imports, but for the files that are `had`. */
  async compile(paths: Iterable<string>, had?: ReadonlySet<string>): Promise<Unit[]> {
    const reached = new Map<string, Unit>();
    const unseen = (all: Iterable<string>): string[] =>
      [...new Set(all)].filter((path) => !reached.has(path) && !had?.has(path));
    for (let level = unseen(paths); level.length > 0; ) {
      const units = await this.unitsOf(level);
      for (const unit of units) reached.set(unit.path, unit);
      level = unseen(units.flatMap(sourcesOf));
    }
    return [...reached.values()];
  }

  async resolveLate(specifier: string, importer: string): Promise<Target> {
    const target = await this.resolver.resolve(specifier, importer, 'import');
    if (target.kind === 'source') this.late.set(importer, new Set(this.late.get(importer)).add(target.path));
    return target;
  }

  /** Every source file on which this one is known to depend, itself included. */
  async reach(path: string): Promise<Set<string>> {
    const reached = new Set<string>();
    for (let next = [path]; next.length > 0; ) {
      const units = await this.compile(next, reached);
      for (const unit of units) reached.add(unit.path);
      next = units.flatMap((unit) => [...(this.late.get(unit.path) ?? [])]);
    }
    return reached;
  }

  close(): Promise<void> {
    return this.resolver.close();
  }

  private unitsOf(paths: readonly string[]): Promise<Unit[]> {
    const fresh = paths.filter((path) => !this.units.has(path));
    if (fresh.length > 0) {
      const batch = transpile(fresh);
      for (const [index, path] of fresh.entries()) {
        this.units.set(
          path,
          batch.then((all) => this.link(all[index])),
        );
      }
    }
    return Promise.all(paths.flatMap((path) => this.units.get(path) ?? []));
  }

  private async link({ imports, ...file }: Transpiled): Promise<Unit> {
    const linkAll = (specifiers: readonly string[], how: Link['how']): Promise<Link>[] =>
      [...new Set(specifiers)].map(async (specifier) => {
        return { specifier, how, target: await this.resolver.resolve(specifier, file.path, how) };
      });
    const requires = [...file.code.matchAll(REQUIRE)].map((match) => match[1]);
    const links = await Promise.all([...linkAll(imports, 'import'), ...linkAll(requires, 'require')]);
    const importsLikeNode =
      /\.m[jt]s$/.test(file.path) || (!/\.c[jt]s$/.test(file.path) && this.isModuleFolder(dirname(file.path)));
    const unit = { ...file, ...restoreNames(file.code, file.map), links, importsLikeNode };
    return this.options.rewrite?.(unit) ?? unit;
  }

  /** Whether the nearest package.json says `"type": "module"`. */
  private isModuleFolder(folder: string): boolean {
    let answer = this.moduleFolders.get(folder);
    if (answer === undefined) {
      try {
        answer = /"type"\s*:\s*"module"/.test(readFileSync(join(folder, 'package.json'), 'utf8'));
      } catch {
        answer = dirname(folder) !== folder && this.isModuleFolder(dirname(folder));
      }
      this.moduleFolders.set(folder, answer);
    }
    return answer;
  }
}
