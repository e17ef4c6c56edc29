// Finds what an import means: as tsc does in the user's files, and as Node does in installed packages.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { isWithin } from '../paths.js';
import { type Dialect, dialectOf } from './dialect.js';
import { LinkedPackages } from './linked-packages.js';
import { type Package, Packages, splitSpecifier } from './packages.js';
import { type Project, Projects } from './tsconfig.js';
import {
  installedFolderOf,
  isDeclaration,
  isInstalled,
  isOwnFile,
  isTypeScript,
  type Link,
  OWN_FOLDER,
  type Target,
} from './unit.js';

/** Law files get the running copy of adtlaws, whatever is installed beside them. */
const OWN_ENTRIES = new Map([
  ['adtlaws', join(OWN_FOLDER, 'index.js')],
  ['adtlaws/vitest', join(OWN_FOLDER, 'vitest.js')],
]);

const NODE_ENDINGS = ['.js', '.json', '.node'];
const SOURCE_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json', '.node'];
const NODE_CONDITIONS = ['node', 'node-addons', 'module-sync'];
const RELATIVE = /^\.\.?(?:[\\/]|$)/;

/** One import that is being resolved. */
interface Request {
  readonly importer: string;
  readonly project: Project | undefined;
  readonly conditions: readonly string[];
  /** Whether it goes through a package.json, and names no path. */
  readonly isByName?: boolean;
}

export class Resolver {
  readonly projects = new Projects();
  readonly linked: LinkedPackages;
  private readonly packages = new Packages();
  private readonly known = new Map<string, Target>();

  /** `linked` names the installed packages whose files count as source. */
  constructor(linked: readonly string[] = []) {
    this.linked = new LinkedPackages(linked, this.packages);
  }

  dialectOf(path: string): Dialect {
    const project = installedFolderOf(path) ? undefined : this.projects.of(path);
    return dialectOf(path, project, this.packages.around(dirname(path))?.manifest);
  }

  resolve(specifier: string, importer: string, how: Link['how']): Target {
    const own = OWN_ENTRIES.get(specifier);
    if (own) return { kind: 'native', path: own };
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return { kind: 'native', path: specifier };
    try {
      const { project } = this.dialectOf(importer);
      const key = [specifier, dirname(importer), isTypeScript(importer), project?.path, how].join('\0');
      const target = this.known.get(key) ?? this.search(specifier, importer, project, how);
      this.known.set(key, target);
      return target;
    } catch (thrown) {
      // Such as a package.json on the way that cannot be read, which is no fault until the import runs.
      return { kind: 'missing', reason: (thrown as Error).message };
    }
  }

  private search(specifier: string, importer: string, project: Project | undefined, how: Link['how']): Target {
    const wanted = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    // A package may offer only the other kind of build, and the linker can run either.
    const kinds = isInstalled(importer) ? [how] : how === 'import' ? ['import', 'require'] : ['require', 'import'];
    for (const kind of kinds) {
      const conditions = [kind, ...NODE_CONDITIONS, ...(project?.options.customConditions ?? [])];
      const found = this.find(wanted, { importer, project, conditions });
      if (found !== undefined) return this.targetAt(found);
    }
    const declarations = isTypeScript(importer) ? declarationsOf(wanted, importer, project) : undefined;
    return declarations === undefined ? { kind: 'missing' } : this.targetAt(declarations);
  }

  private targetAt(found: string): Target {
    if (!isAbsolute(found)) return { kind: 'native', path: found };
    const path = realpathSync(found);
    const isNative = path.endsWith('.node') || isOwnFile(path) || (isInstalled(path) && !this.linked.has(path));
    return { kind: isNative ? 'native' : 'source', path };
  }

  private find(specifier: string, request: Request): string | undefined {
    const { importer, project } = request;
    if (RELATIVE.test(specifier) || isAbsolute(specifier)) return this.relative(specifier, request);
    const byName = { ...request, isByName: true };
    const aliased = (by: Project): string | undefined => this.aliased(specifier, by, request);
    return (
      (project && aliased(project)) ??
      (specifier.startsWith('#') ? this.imported(specifier, byName) : this.named(specifier, byName)) ??
      // Vite's templates put `paths` in one of several tsconfigs, and the bundler applies them to every file.
      (project && first(this.projects.around(importer), aliased))
    );
  }

  private relative(specifier: string, request: Request): string | undefined {
    const { importer, project } = request;
    const path = resolve(dirname(importer), specifier);
    if (/(?:^|[\\/])\.{0,2}$/.test(specifier)) return this.inFolder(path, request);
    const roots = project?.options.rootDirs?.map((root) => resolve(project.folder, root)) ?? [];
    const own = roots.filter((root) => isWithin(root, path)).sort((a, b) => b.length - a.length)[0];
    // To Vite, `/logo.svg` lies in the package's folder or in its `public`.
    const home = specifier.startsWith('/') ? this.packages.around(dirname(importer))?.folder : undefined;
    const served = home ? [join(home, specifier), join(home, 'public', specifier)] : [];
    const places = [path, ...served, ...(own ? roots.map((root) => join(root, relative(own, path))) : [])];
    return first(places, (place) => this.at(place, request));
  }

  private aliased(specifier: string, project: Project, request: Request): string | undefined {
    return first(project.aliased(specifier), (place) => {
      const path = resolve(place);
      // Such entries, of which Nuxt writes many, only show tsc where a package's types are.
      const isForTypes = isDeclaration(path) || path.endsWith(sep + join('node_modules', specifier));
      return isForTypes ? this.sourceOf(path, request) : this.at(path, request);
    });
  }

  /** Follows `imports` in the importer's package.json. */
  private imported(specifier: string, request: Request): string | undefined {
    const owner = this.packages.around(dirname(request.importer));
    const imports = owner?.manifest.imports;
    if (!owner || !imports) return undefined;
    return this.mapped(owner, request, (conditions) => resolveImports(imports, specifier, conditions));
  }

  private named(specifier: string, request: Request): string | undefined {
    const [name, subpath] = splitSpecifier(specifier);
    const own = this.packages.around(dirname(request.importer));
    const isOwn = own?.manifest.name === name && own.manifest.exports;
    for (const place of isOwn ? [own.folder] : this.packages.placesOf(name, request.importer)) {
      this.linked.found(name, place);
      const folder = existsSync(place) ? realpathSync(place) : place;
      const manifest = this.packages.manifestIn(folder);
      const exports = manifest?.exports as PathConditionsMap | undefined;
      if (manifest && exports) {
        return this.mapped({ folder, manifest }, request, (conditions) => resolveExports(exports, subpath, conditions));
      }
      const found = this.at(join(folder, subpath), request);
      if (found) return found;
    }
    return undefined;
  }

  /** Follows a package's `exports` or `imports`. */
  private mapped(
    { folder }: Package,
    request: Request,
    lookUp: (conditions: readonly string[]) => string[],
  ): string | undefined {
    const targets = (conditions: readonly string[]): string[] => {
      try {
        return lookUp(conditions);
      } catch {
        return [];
      }
    };
    const typed = (target: string): string | undefined => this.typedSource(join(folder, target), request);
    const built = (target: string): string | undefined => {
      if (RELATIVE.test(target)) return this.at(join(folder, target), request);
      return isBuiltin(target) ? target : this.named(target, request);
    };
    return first(targets(['types', ...request.conditions]), typed) ?? first(targets(request.conditions), built);
  }

  /** The source that tsc reads where a workspace package's types lead, in place of the build that may be stale. */
  private typedSource(path: string, request: Request): string | undefined {
    if (!isTypeScript(request.importer) || installedFolderOf(path)) return undefined;
    const isSource = isTypeScript(path) && !isDeclaration(path) && isFile(path);
    return isSource ? path : this.sourceOf(path, request);
  }

  /** The file that a path means, which may lack its ending or name a folder. */
  private at(path: string, request: Request): string | undefined {
    return this.sourceOf(path, request) ?? fileAt(path, request) ?? this.inFolder(path, request);
  }

  private inFolder(folder: string, request: Request): string | undefined {
    const { types, typings, main, module } = this.packages.manifestIn(folder) ?? {};
    const places = (...names: unknown[]): string[] =>
      names.flatMap((name) => (typeof name === 'string' ? join(folder, name) : []));
    const entry = (path: string): string | undefined =>
      this.sourceOf(path, request) ?? fileAt(path, request) ?? fileAt(join(path, 'index'), request);
    return (
      first(places(types, typings), (path) => this.typedSource(path, request)) ??
      first(places(main, module), entry) ??
      fileAt(join(folder, 'index'), request)
    );
  }

  /**
   * The source of a file in some project's `outDir`. An import by path is taken at its word, as by tsc, unless that
   * project is a referenced one. Built files go on importing each other.
   */
  private sourceOf(path: string, { importer, project, isByName }: Request): string | undefined {
    if (!project || installedFolderOf(path)) return undefined;
    const builders = isByName ? this.projects.buildersAround(importer) : this.projects.family(project).slice(1);
    return first(builders, (builder) =>
      builder.outputFolderOf(importer) ? undefined : builder.sourceOf(path, importer),
    );
  }
}

/** A file compiled alone cannot tell that what it exports again comes from a file of nothing but types. */
function declarationsOf(specifier: string, importer: string, project: Project | undefined): string | undefined {
  const places = RELATIVE.test(specifier) ? [join(dirname(importer), specifier)] : (project?.aliased(specifier) ?? []);
  const names = (path: string): string[] => [
    `${path.replace(/(?:\.d)?(?:\.[jt]s)?$/, '')}.d.ts`,
    join(path, 'index.d.ts'),
  ];
  return places.flatMap(names).find(isFile);
}

function fileAt(path: string, { importer, project }: Request): string | undefined {
  const endings = (installedFolderOf(path) ? NODE_ENDINGS : []).concat(SOURCE_ENDINGS);
  const suffixes = project?.options.moduleSuffixes ?? [];
  const written = [path, ...[...suffixes, ''].flatMap((suffix) => endings.map((ending) => path + suffix + ending))];
  const [, stem, flavour] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? [];
  const typed = stem === undefined ? [] : [`${stem}.${flavour}ts`, `${stem}.tsx`];
  // To TypeScript, `a.js` means `a.ts` even where both exist. The first may be what an old build left.
  return (isTypeScript(importer) && !isInstalled(path) ? [...typed, ...written] : [...written, ...typed]).find(isFile);
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function first<T>(candidates: readonly T[], find: (candidate: T) => string | undefined): string | undefined {
  for (const candidate of candidates) {
    const found = find(candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}
