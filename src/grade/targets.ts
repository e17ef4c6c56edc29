// Which files are mutated.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Mistake } from '../mistake.js';
import { isDeclaration, isInstalled, type Unit } from '../run/compile/unit.js';
import { isLawFile } from '../run/find.js';
import { withSlashes } from '../run/paths.js';

const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const TEST = /\.(?:test|spec)\.\w+$|[\\/]__tests__[\\/]/;

export class Targets {
  private constructor(
    /** Those that `--mutate` names, if it names any. */
    readonly named: ReadonlySet<string> | undefined,
    private readonly spared: ReadonlySet<string>,
  ) {}

  /** A pattern that begins with `!` leaves files out. */
  static async of(
    patterns: readonly string[],
    lawFiles: readonly string[],
    setup: readonly string[],
  ): Promise<Targets> {
    const spared = new Set([...lawFiles, ...setup]);
    for (const pattern of patterns.filter((one) => one.startsWith('!'))) {
      for (const path of await filesAt(pattern.slice(1))) spared.add(path);
    }
    let named: Set<string> | undefined;
    for (const pattern of patterns.filter((one) => !one.startsWith('!'))) {
      const matches = await filesAt(pattern);
      const modules = matches.filter((path) => isModule(path) && !lawFiles.includes(path));
      if (modules.length === 0) throw new Mistake(nothingAt(pattern, matches));
      named = new Set([...(named ?? []), ...modules.filter((path) => !spared.has(path))]);
    }
    return new Targets(named, spared);
  }

  includes({ path, links }: Unit): boolean {
    if (this.named) return this.named.has(path);
    // A module that imports adtlaws holds shapes or laws, whatever it is called.
    const isLawCode = links.some(({ specifier }) => /^adtlaws(\/|$)/.test(specifier));
    return isModule(path) && !isLawCode && !isInstalled(path) && !this.spared.has(path);
  }
}

function isModule(path: string): boolean {
  return CODE.test(path) && !isLawFile(path) && !isDeclaration(path) && !TEST.test(path);
}

/** What exists is a path, whatever brackets its name has. Only the rest is read as a glob. */
async function filesAt(pattern: string): Promise<string[]> {
  if (pattern === '') return [];
  const { glob } = await import('tinyglobby');
  const isPath = existsSync(pattern);
  if (isPath && statSync(pattern).isFile()) return [realpathSync(pattern)];
  const ignore = !isPath && pattern.includes('node_modules') ? [] : ['**/node_modules/**'];
  const matches = await glob(isPath ? '**' : withSlashes(pattern), {
    cwd: resolve(isPath ? pattern : ''),
    absolute: true,
    ignore,
  });
  return matches.map((path) => realpathSync(path));
}

function nothingAt(pattern: string, matches: readonly string[]): string {
  return matches.length === 0
    ? `--mutate: no file matches "${pattern}". Check the path, and put a glob in quotes.`
    : `--mutate: "${pattern}" matches no module. Law files, tests and declarations are never mutated.`;
}
