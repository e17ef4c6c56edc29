import { Mistake } from '../../mistake.js';
import { Resolver } from './resolver.js';
import { failed, type Transpiled, transpile } from './transpile.js';
import { type DefaultImport, isInstalled, type Link, sourcesOf, type Target, type Unit } from './unit.js';

export interface CompilerOptions {
  /** Files that run before each law file. */
  readonly setup?: readonly string[];
  /** Installed packages, as they are imported, whose files are linked and rewritten as the user's own are. */
  readonly packages?: readonly string[];
  /** The last step for each unit of the user's files and of `packages`. */
  readonly rewrite?: (unit: Unit) => Unit | Promise<Unit>;
}

/** Compiles each source file once for a whole run, however many law files and processes use it. */
export class Compiler {
  private readonly resolver: Resolver;
  private readonly units = new Map<string, Promise<Unit>>();
  /** What each file turned out to import with `import()`. */
  private readonly late = new Map<string, Set<string>>();

  constructor(readonly options: CompilerOptions = {}) {
    this.resolver = new Resolver(options.packages);
  }

  /** These files, the setup files, and all the source that they import statically, but for the files that are `had`. */
  async compile(paths: Iterable<string>, had?: ReadonlySet<string>): Promise<Unit[]> {
    const reached = new Map<string, Unit>();
    const unseen = (all: Iterable<string>): string[] =>
      [...new Set(all)].filter((path) => !reached.has(path) && !had?.has(path));
    for (let level = unseen([...paths, ...(this.options.setup ?? [])]); level.length > 0; ) {
      const units = await Promise.all(level.map((path) => this.unitOf(path)));
      for (const unit of units) reached.set(unit.path, unit);
      level = unseen(units.flatMap(sourcesOf));
    }
    return [...reached.values()];
  }

  async resolveLate(specifier: string, importer: string): Promise<Target> {
    const how = this.resolver.dialectOf(importer).requiresLateImports ? 'require' : 'import';
    const target = this.resolver.resolve(specifier, importer, how);
    if (target.kind === 'source') this.late.set(importer, new Set(this.late.get(importer)).add(target.path));
    return target;
  }

  /** Every source file on which this one is known to depend, itself and the setup files included. */
  async reach(path: string): Promise<Set<string>> {
    const reached = new Set<string>();
    for (let next = [path]; next.length > 0; ) {
      const units = await this.compile(next, reached);
      for (const unit of units) reached.add(unit.path);
      next = units.flatMap((unit) => [...(this.late.get(unit.path) ?? [])]);
    }
    return reached;
  }

  /** The tsconfigs that have been read, with those that they extend. */
  get tsconfigs(): string[] {
    return [...this.resolver.projects.texts.keys()];
  }

  private unitOf(path: string): Promise<Unit> {
    const unit = this.units.get(path) ?? this.build(path).then((built) => this.rewritten(built));
    this.units.set(path, unit);
    return unit;
  }

  private async build(path: string): Promise<Unit> {
    const { resolver } = this;
    const unitOf = ({ imports, requires, ...file }: Transpiled, links: Link[], defaultImport: DefaultImport): Unit => {
      return { ...file, path, links, defaultImport, setup: this.options.setup };
    };
    try {
      const dialect = resolver.dialectOf(path);
      const link = (specifier: string, how: Link['how']): Link => {
        return { specifier, how, target: resolver.resolve(specifier, path, dialect.requiresImports ? 'require' : how) };
      };
      const file = await transpile(path, dialect, (specifier) => link(specifier, 'import').target.kind !== 'missing');
      const links = [
        ...[...new Set(file.imports)].map((specifier) => link(specifier, 'import')),
        ...[...new Set(file.requires)].map((specifier) => link(specifier, 'require')),
      ];
      return unitOf(file, links, dialect.defaultImport);
    } catch (thrown) {
      if (thrown instanceof Mistake) return unitOf(failed(thrown.message), [], 'whole');
      if (!(thrown instanceof Error && 'syscall' in thrown)) throw thrown;
      return unitOf(failed(`The file cannot be read. ${thrown.message}`), [], 'whole');
    }
  }

  private rewritten(unit: Unit): Unit | Promise<Unit> {
    const isBystander = isInstalled(unit.path) && !this.resolver.linked.isNamed(unit.path);
    return isBystander ? unit : (this.options.rewrite?.(unit) ?? unit);
  }
}
