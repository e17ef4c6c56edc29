// Where packages are, and what their package.json files say.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { PathConditions, PathConditionsMap } from 'resolve-pkg-maps';
import { Mistake } from '../../mistake.js';
import { shown } from '../paths.js';

export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly main?: string;
  readonly module?: string;
  readonly types?: string;
  readonly typings?: string;
  readonly exports?: PathConditions | null;
  readonly imports?: PathConditionsMap;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly optionalDependencies?: object;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** What Yarn adds to `node:module` under Plug'n'Play, where there is no node_modules. */
interface PlugAndPlay {
  findPnpApi?(path: string): { resolveToUnqualified(name: string, issuer: string): string | null } | null;
}

/** A package's name and the path within it: `@a/b/c` is `@a/b` and `c`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [, name, subpath] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/s.exec(specifier) ?? [];
  return [name, subpath];
}

/** Reads each package.json once. */
export class Packages {
  private readonly manifests = new Map<string, Manifest | undefined>();

  manifestIn(folder: string): Manifest | undefined {
    if (!this.manifests.has(folder)) this.manifests.set(folder, read(join(folder, 'package.json')));
    return this.manifests.get(folder);
  }

  /** The package that a folder is part of. */
  around(folder: string): Package | undefined {
    const manifest = this.manifestIn(folder);
    if (manifest) return { folder, manifest };
    const isTop = dirname(folder) === folder || /[\\/]node_modules$/.test(folder);
    return isTop ? undefined : this.around(dirname(folder));
  }

  /** The paths at which Node would look for a package, or for a lone file, of this name. Some may not exist. */
  placesOf(name: string, importer: string): string[] {
    // The slash tells a package such as `buffer` from the built-in module, for which Node gives no paths.
    const places = (createRequire(importer).resolve.paths(`${name}/`) ?? []).map((folder) => join(folder, name));
    try {
      const place = (Module as PlugAndPlay).findPnpApi?.(importer)?.resolveToUnqualified(name, importer);
      return place ? [place] : places;
    } catch {
      return places;
    }
  }

  /** The real folders of the installed packages that one declares as its dependencies, by name. */
  dependenciesOf(folder: string): Map<string, string> {
    const { dependencies, peerDependencies, optionalDependencies } = this.manifestIn(folder) ?? {};
    const found = new Map<string, string>();
    for (const name of Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies })) {
      const place = this.placesOf(name, join(folder, 'package.json')).find((path) => existsSync(path));
      if (place) found.set(name, realpathSync(place));
    }
    return found;
  }
}

function read(path: string): Manifest | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return Object(JSON.parse(readFileSync(path, 'utf8').trim()));
  } catch (thrown) {
    throw new Mistake(`${shown(path)} cannot be read. Mend it: ${(thrown as Error).message}`);
  }
}
