import { existsSync, realpathSync } from 'node:fs';
import { type Packages, splitSpecifier } from './packages.js';
import { installedFolderOf } from './unit.js';

/**
 * The installed packages that our linker runs in place of Node: those that were named, and those that depend on one.
 * Left to Node, the second kind would load a copy of their own, and `instanceof` would fail between the two.
 */
export class LinkedPackages {
  private readonly names: ReadonlySet<string>;
  /** An alias, as pnpm and Yarn install it, lies in a folder of another name. */
  private readonly aliased = new Set<string>();
  private readonly linked = new Map<string, boolean>();

  constructor(
    specifiers: readonly string[],
    private readonly packages: Packages,
  ) {
    this.names = new Set(specifiers.map((specifier) => splitSpecifier(specifier)[0]));
  }

  /** Takes note of where a name has led. */
  found(name: string, place: string): void {
    if (this.names.has(name) && existsSync(place)) this.aliased.add(realpathSync(place));
  }

  isNamed(file: string): boolean {
    const folder = installedFolderOf(file) ?? '';
    const name = folder.replaceAll('\\', '/').split('/node_modules/').at(-1) ?? '';
    return this.names.has(name) || this.aliased.has(folder);
  }

  has(file: string): boolean {
    const folder = installedFolderOf(file);
    if (this.names.size === 0 || folder === undefined) return false;
    if (!this.linked.has(folder)) this.linked.set(folder, this.isNamed(file) || this.dependsOnNamed(folder));
    return this.linked.get(folder) === true;
  }

  private dependsOnNamed(folder: string): boolean {
    const reached = new Set([folder]);
    for (const each of reached) {
      for (const [name, place] of this.packages.dependenciesOf(each)) {
        if (this.names.has(name)) return true;
        // Law files get the running adtlaws, which Node has loaded.
        if (name !== 'adtlaws') reached.add(place);
      }
    }
    return false;
  }
}
